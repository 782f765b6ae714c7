using Longevity.Formats;
using Longevity.Formats.Inspection;

namespace Longevity.Reporting.Builder;

/// <summary>Says what a refused file is, if it belongs somewhere else in the steps.</summary>
internal static class WrongSlots
{
    // A larger file is a list of people, and would be slow to read again.
    private const int LargestBytes = 20 << 20;

    public static FileKind KindOf(InputFile file) =>
        Draft.Recall(file, "kind", () =>
            file.Length > LargestBytes
                ? FileKind.Unknown
                : new Problems().Try(() => (FileKind[])[FileKinds.Of(file, sheetName: null)])?[0] ?? FileKind.Unknown
        );

    /// <summary>Null unless it is of another kind than its control expects.</summary>
    public static string? Explain(Control slot, InputFile file) =>
        slot.Expected.Count > 0
        && KindOf(file) is var kind
        && !slot.Expected.Contains(kind)
        && Home(kind) is var (what, where)
            ? $"This looks like {what}, which “{slot.Label}” does not take. It belongs in {where}."
            : null;

    private static (string What, string Where)? Home(FileKind kind) =>
        kind switch
        {
            FileKind.Members => ("a member file", "the step Members"),
            FileKind.Records => ("records of lives and deaths", "the step Mortality, under the fund's own deaths"),
            FileKind.Population => ("national deaths and exposures", "the step Mortality, as “Deaths”"),
            FileKind.Deaths => ("national deaths", "the step Mortality, as “Deaths”"),
            FileKind.Exposures or FileKind.Counts => (
                "national exposures",
                "the step Mortality, as “Exposures, if separate”"
            ),
            FileKind.Table => ("a mortality table", "the step Mortality, once the basis is “Standard table”"),
            FileKind.Scale => ("a scale of improvements", "the step Mortality, under a standard table's improvements"),
            FileKind.Curve => ("a curve of interest or inflation", "the step Assumptions"),
            _ => null,
        };
}
