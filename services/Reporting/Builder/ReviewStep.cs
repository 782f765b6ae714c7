using Longevity.Formats;
using Longevity.Studies.Documents;

namespace Longevity.Reporting.Builder;

/// <summary>The report's title, and every file that the study names.</summary>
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
                study.Flag([.. draft.Valuation, "member_results"], "Give each member's value in a file"),
            ]
        );
        var named = new Problems().Try(() => StudyReader.Read(Draft.AsFile(study.ToString())))?.Files ?? [];
        var others = new Control("other-files", "Other files that the study names", ControlKind.Files, "");
        yield return new("Files", [.. named.Select(file => Replacing(file.Name)), others]) { IsFolded = true };
    }

    private Control Replacing(string file) =>
        new(Controls.IdOf("files", file), $"Replace {file}", ControlKind.File, file)
        {
            Help = draft.IsStored(file) ? "Stored with the earlier run." : null,
            Apply = other => draft.Text.Replace(file, other.Length > 0 ? other : "removed"),
        };
}
