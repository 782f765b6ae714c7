using Longevity.Formats;

namespace Longevity.Reporting.Builder;

internal static class ProblemLists
{
    /// <summary>Problems under the name of their file, each with the line that caused it.</summary>
    public static List<FileProblems> Of(IEnumerable<Problem> problems, IEnumerable<InputFile> files) =>
        [.. problems.GroupBy(problem => problem.File).Select(same => OfFile(same, files))];

    private static FileProblems OfFile(IGrouping<string, Problem> problems, IEnumerable<InputFile> files)
    {
        var file = files.FirstOrDefault(one => one.Name == problems.Key);
        HashSet<int> wanted = [.. problems.Select(problem => problem.Line).OfType<int>()];
        var lines =
            file is null || wanted.Count == 0
                ? []
                : Draft.Recall(file, $"lines {string.Join(' ', wanted)}", () => file.Excerpts(wanted));
        return new(problems.Key, [.. problems.Select(Shown)]);

        ShownProblem Shown(Problem problem) =>
            problem.Line is { } line
                ? new($"Line {line}: {problem.Message}", lines.GetValueOrDefault(line))
                : new(problem.Message, null);
    }
}
