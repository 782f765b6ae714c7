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

    /// <summary>Of the draft that is shown.</summary>
    public int? Version { get; init; }

    /// <summary>True while its files are still being checked, so that the page must ask again.</summary>
    public bool? IsChecking { get; init; }

    /// <summary>Why the change or the run that was asked for did not happen.</summary>
    public string? Refusal { get; init; }

    public static async Task<FormAnswer> Showing(string study, StepView view) =>
        new()
        {
            Study = study,
            IsChecking = view.IsChecking,
            Panels = await Markup.Of<PanelList>((nameof(PanelList.Panels), view.Panels)).Render(),
            StudyProblems = await Markup
                .Of<StudyProblems>((nameof(Dashboard.StudyProblems.Points), view.ToSettle))
                .Render(),
        };

    public static async Task<FormAnswer> Refusing(IEnumerable<Problem> problems, IEnumerable<InputFile> files)
    {
        var byFile = new Dictionary<string, string>();
        foreach (var file in ProblemLists.Of(problems, files))
            byFile[file.File] = await Markup.Of<ProblemList>((nameof(ProblemList.Files), new[] { file })).Render();
        return new() { Problems = byFile };
    }
}
