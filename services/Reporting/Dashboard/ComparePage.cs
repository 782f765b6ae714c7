using Longevity.Reports.Summary;
using Longevity.Reports.Web;
using Longevity.Storage;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;

namespace Longevity.Reporting.Dashboard;

/// <summary>What changed between two runs, and what that did to each figure.</summary>
internal static class ComparePage
{
    private const string Absent = "–";

    /// <param name="runs">The earlier, then the later.</param>
    public static Page Of(IReadOnlyList<(Run Run, StudyResults Results)> runs)
    {
        var before = runs[0].Results;
        var after = runs[1].Results;
        var changes = Html.Join(
            Parts.Table(Changes("Files, by the start of their SHA-256", "File", Files(before), Files(after))),
            Parts.Table(Changes("Settings", "Setting", Settings(before), Settings(after)))
        );
        return new(
            "Compare two runs",
            Html.Of(
                $"""
                <h1>Compare two runs</h1>
                <div class="cards">{runs.Select((one, index) => Card(index == 0 ? "Earlier" : "Later", one.Run))}</div>
                <h2>What changed</h2>
                {(
                    changes.Markup.Length > 0
                        ? changes
                        : Parts.Note("Nothing: the files, settings and version are the same.")
                )}
                <h2>What that did</h2>
                {Parts.Note(
                    "Each change is the effect of all the differences together. With another seed or number of paths, simulated figures also move by chance."
                )}
                {Parts.Table(Effects(before, after))}
                """
            )
        );
    }

    private static Html Card(string label, Run run) =>
        Html.Of(
            $"""
            <div class="card"><div class="label">{label}</div><a href="{RunPage.Address(
                run
            )}">{run.Name}</a><div class="detail">{run.SubmittedAt.UtcDateTime:d MMM yyyy, HH:mm} UTC</div></div>
            """
        );

    private static Dictionary<string, string> Files(StudyResults results) =>
        results.Inputs.DistinctBy(input => input.Name).ToDictionary(input => input.Name, input => input.Sha256[..16]);

    private static Dictionary<string, string> Settings(StudyResults results) =>
        new(results.Settings) { ["Longevity's version"] = results.EngineVersion };

    private static FigureTable Changes(
        string title,
        string header,
        Dictionary<string, string> before,
        Dictionary<string, string> after
    ) =>
        FigureTable.Of(
            title,
            [header, "Earlier", "Later"],
            from key in before.Keys.Union(after.Keys)
            where before.GetValueOrDefault(key) != after.GetValueOrDefault(key)
            select (Cell[])[key, before.GetValueOrDefault(key, Absent), after.GetValueOrDefault(key, Absent)]
        );

    // Where each run has one basis, they are matched whatever they are called, so that a change of model shows as a
    // change.
    private static FigureTable Effects(StudyResults before, StudyResults after) =>
        FigureTable.Of(
            "Figures",
            ["Subject", "Basis", "Figure", "Earlier", "Later", "Change", "Relative"],
            from one in new[] { before, after }.SelectMany(KeyFigures.Of, (results, figure) =>
                (Results: results, Figure: figure)
            )
            group one by (
                one.Figure.Subject,
                before.Bases.Count == 1 && after.Bases.Count == 1 ? "" : one.Figure.Basis,
                one.Figure.Figure
            ) into same
            let earlier = same.FirstOrDefault(one => ReferenceEquals(one.Results, before)).Figure?.Value
            let later = same.FirstOrDefault(one => ReferenceEquals(one.Results, after)).Figure?.Value
            let change = later?.Value - earlier?.Value
            select (Cell[])
                [
                    same.Key.Subject,
                    string.Join(" → ", same.Select(one => one.Figure.MarkedBasis).Distinct()),
                    same.Key.Figure,
                    earlier ?? Absent,
                    later ?? Absent,
                    same.First().Figure.Show(change),
                    change is { } amount ? Cell.Share(amount, Math.Abs(earlier?.Value ?? 0)) : Cell.None,
                ]
        );
}
