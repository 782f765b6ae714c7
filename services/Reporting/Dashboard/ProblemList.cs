using Longevity.Formats;
using Longevity.Reports.Web;

namespace Longevity.Reporting.Dashboard;

/// <summary>Problems under the name of their file, each with the line that caused it.</summary>
internal static class ProblemList
{
    public static Html Of(IReadOnlyList<Problem> problems, IReadOnlyList<InputFile> files) =>
        Html.Join(ByFile(problems, files).Values.Select(markup => new Html(markup)));

    public static Dictionary<string, string> ByFile(IReadOnlyList<Problem> problems, IReadOnlyList<InputFile> files) =>
        problems.GroupBy(problem => problem.File).ToDictionary(file => file.Key, file => OfFile(file, files).Markup);

    private static Html OfFile(IGrouping<string, Problem> problems, IReadOnlyList<InputFile> files)
    {
        var file = files.FirstOrDefault(one => one.Name == problems.Key);
        var lines = file?.Excerpts([.. problems.Select(problem => problem.Line).OfType<int>()]) ?? [];
        var items = problems.Select(problem => Item(problem, lines.GetValueOrDefault(problem.Line ?? 0)));
        return Html.Of($"<div class=\"problems\" role=\"alert\"><strong>{problems.Key}</strong><ul>{items}</ul></div>");
    }

    private static Html Item(Problem problem, string? line)
    {
        var place = problem.Line is null ? "" : $"Line {problem.Line}: ";
        var excerpt = line is null ? Html.None : Html.Of($"<code>{line}</code>");
        return Html.Of($"<li>{place}{problem.Message}{excerpt}</li>");
    }
}
