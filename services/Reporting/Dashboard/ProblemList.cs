using Longevity.Formats;
using Longevity.Reports.Web;

namespace Longevity.Reporting.Dashboard;

/// <summary>Problems under the name of their file, each with the line that caused it.</summary>
internal static class ProblemList
{
    public static Html Of(IReadOnlyList<Problem> problems, IReadOnlyList<InputFile> files) =>
        Html.Join(ByFile(problems, files).Values.Select(markup => new Html(markup)));

    public static Dictionary<string, string> ByFile(IReadOnlyList<Problem> problems, IReadOnlyList<InputFile> files) =>
        problems
            .GroupBy(problem => problem.File)
            .ToDictionary(
                file => file.Key,
                file =>
                {
                    var lines = files
                        .FirstOrDefault(one => one.Name == file.Key)
                        ?.Excerpts([.. file.Select(problem => problem.Line).OfType<int>()])
                        ?? [];
                    return Html.Of(
                        $"<div class=\"problems\" "
                            + $"role=\"alert\"><strong>{file.Key}</strong><ul>{file.Select(problem => Item(problem, lines.GetValueOrDefault(problem.Line ?? 0)))}</ul></div>"
                    ).Markup;
                }
            );

    private static Html Item(Problem problem, string? line) =>
        Html.Of(
            $"<li>{(problem.Line is null ? "" : $"Line {problem.Line}: ")}{problem.Message}{(line is null ? Html.None : Html.Of($"<code>{line}</code>"))}</li>"
        );
}
