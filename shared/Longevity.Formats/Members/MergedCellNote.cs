using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>Names the rows of a worksheet that take a value from a merged cell.</summary>
internal static class MergedCellNote
{
    public static void Add(Table table, Notes notes)
    {
        var note = notes.Warning(
            "merged-cells",
            "A merged cell's value is read for each row that it spans. If it is one amount for all of them, split it."
        );
        var lines = table.Sheet.MergedLines.ToHashSet();
        for (var row = 0; row < table.Rows && lines.Count > 0; row++)
            note.AddIf(lines.Contains(table.Line(row)), row);
    }
}
