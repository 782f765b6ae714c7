using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;

namespace Longevity.Reporting.Builder;

/// <summary>The report's title, all that the run will assume, and every file that the study names.</summary>
internal sealed class ReviewStep(Draft draft)
{
    public IEnumerable<Panel> Panels()
    {
        var study = draft.Text;
        yield return new(
            "The report",
            [
                study.Words(["name"], "Name of the study"),
                study.Words(["currency"], "Currency", "Such as £, € or DKK."),
                EarlierRun(),
                study.Flag([.. draft.Valuation, "member_results"], "Give each member's value in a file"),
                Preview.Settling(study),
            ]
        );
        var named = new Problems().Try(() => StudyReader.Read(Draft.AsFile(study.ToString())))?.Files ?? [];
        var others = new Control("other-files", "Other files that the study names", ControlKind.Files, "");
        yield return new("Files", [.. named.Select(file => Replacing(file.Name)), others]) { IsFolded = true };
    }

    /// <summary>What follows the checks, once the fund has been valued.</summary>
    public IEnumerable<Panel> Panels(Preview preview, PageWords words)
    {
        var terms = new AssumptionsStep(draft).Panels().ToList();
        var ages = new Panel(
            "Ages",
            [
                .. terms
                    .SelectMany(panel => panel.Controls)
                    .Where(control => control.Keys is ["start_age" or "children_until"]),
            ]
        );
        var risk = terms
            .Where(panel => panel.Title == FurtherRulePanels.Actives)
            .Prepend(ages)
            .Concat(new RiskStep(draft).Panels())
            .Where(panel => !panel.IsFolded)
            .Select(Summary)
            .Where(fact => fact.Text.Length > 0);
        yield return new("What the run will assume", []) { Shown = () => new FactList([.. preview.Facts, .. risk]) };
        yield return new("Defaults that are not settled", [.. preview.Defaults()])
        {
            Note = "The study can run with these as they are, and its report then names each.",
        };
        yield return new("Smaller assumptions", [])
        {
            IsFolded = true,
            Shown = () =>
                new BulletList("Made in reading the files", [.. preview.Assumptions.Select(text => words.Of(text))]),
        };
        yield return new("Every setting", []) { IsFolded = true, Shown = () => preview.Settings };
    }

    private static Fact Summary(Panel panel) =>
        new(
            panel.Title,
            string.Join(
                ' ',
                from control in panel.Controls
                where control.Value.Length > 0
                select control.Kind == ControlKind.Tick
                    ? $"{control.Summary ?? control.Label}."
                    : $"{control.Label}: {control.Shown}."
            )
        );

    private Control EarlierRun() =>
        (
            draft.Notes.Words([Draft.FollowedRun], "Explain the change since") with
            {
                Keys = [],
                Path = null,
                Help = "Such as last year's run. The report then links to the analysis of change.",
            }
        ).Choosing([new("", "No earlier run"), .. draft.EarlierRuns]);

    private Control Replacing(string file) =>
        new(Controls.IdOf("files", file), $"Replace {file}", ControlKind.File, file)
        {
            Help = draft.IsStored(file) ? "Stored with the earlier run." : null,
            Fault = draft.Find(file) is null ? $"{file} is not stored here, or no longer is. Choose it again." : null,
            Apply = other => draft.Text.Replace(file, other.Length > 0 ? other : "removed"),
        };
}
