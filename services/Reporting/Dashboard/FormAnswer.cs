using Longevity.Formats;
using Longevity.Reporting.Builder;
using Longevity.Reports.Web;

namespace Longevity.Reporting.Dashboard;

/// <summary>What a page's script does after a form was sent. A file's problems are an ordinary answer.</summary>
internal sealed record FormAnswer
{
    public string? Location { get; init; }

    public string? Study { get; init; }

    public string? Understood { get; init; }

    /// <summary>Markup by file name.</summary>
    public IReadOnlyDictionary<string, string>? Problems { get; init; }

    public IReadOnlyDictionary<string, string>? Defaults { get; init; }

    /// <summary>Markup for the step in view.</summary>
    public string? Panels { get; init; }

    /// <summary>Markup for the problems in the study's text.</summary>
    public string? StudyProblems { get; init; }

    public static async Task<FormAnswer> Refusing(IEnumerable<Problem> problems, IEnumerable<InputFile> files)
    {
        var byFile = new Dictionary<string, string>();
        foreach (var file in ProblemLists.Of(problems, files))
            byFile[file.File] = await Markup.Of<ProblemList>((nameof(ProblemList.Files), new[] { file })).Render();
        return new() { Problems = byFile };
    }
}
