using Longevity.Formats.Inspection;

namespace Longevity.Reporting.Builder;

/// <summary>A standard table, and its improvements.</summary>
internal sealed class TablePanels(Draft draft, string[] basis)
{
    private const string Both = "file";
    private static readonly string[] Sexes = ["male", "female"];

    public static string[] OwnKeys { get; } = [Both, .. Sexes, "sheet", "year", "deviations"];

    private string[] Improvement => [.. basis, "improvement"];

    public IEnumerable<Panel> All()
    {
        var study = draft.Text;
        yield return FilePanels.Of(
            "The table",
            Slots(basis, "Table"),
            study.Words([.. basis, "year"], "The year that it is for", "Leave it empty if the file has rates by year."),
            PerCent.Multiple.Of(study, [.. basis, "percentage"], "Share of its rates", "100 if empty.")
        );
        string[] rate = study[[.. Improvement, "rate"]] is null ? Improvement : [.. Improvement, "rate"];
        yield return FilePanels.Of(
            "Its improvements",
            Slots(Improvement, "Scale"),
            study.Percent(rate, "Or a flat improvement, % a year")
        );
        string[][] entries = [basis, Improvement];
        yield return Panel.MoreSettings("each sex's file", [.. entries.SelectMany(OfEachFile)]);
    }

    private IEnumerable<Control> OfEachFile(string[] entry) =>
        from sex in Sexes
        let file = draft.FileAt([.. entry, sex])
        where file is not null
        from key in (string[])["table", "column"]
        select draft.Text.Words([.. entry, sex, key], $"Which {key} of {file} ({sex})") with
        {
            Keys = [key],
            Apply = value => draft.SetBesideFile([.. entry, sex], key, value),
        };

    // One file for both sexes, or one for each: choosing one kind removes the other.
    private FileSlot[] Slots(string[] entry, string what) =>
        [
            Slot(entry, "male", $"{what} for men", [Both]),
            Slot(entry, "female", $"{what} for women", [Both]),
            Slot(entry, Both, $"Or one {what.ToLowerInvariant()} for both", Sexes),
        ];

    private FileSlot Slot(string[] entry, string key, string label, string[] rivals) =>
        new(draft, [.. entry, key], label, key == Both ? [.. entry, "sheet"] : null)
        {
            Expected = [entry.SequenceEqual(basis) ? FileKind.Table : FileKind.Scale],
            Chosen = name =>
            {
                foreach (var rival in name.Length > 0 ? rivals.Append("rate") : [])
                    draft.Text.Set([.. entry, rival], "");
            },
        };
}
