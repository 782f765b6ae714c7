using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>Names the rows of a worksheet that are not what a glance at it suggests.</summary>
internal static class WorksheetNotes
{
    public static void Add(Table table, Notes notes)
    {
        Name(
            table.Sheet.HiddenLines,
            notes.Warning(
                "hidden-rows",
                "Rows that are hidden or filtered out are read too. Delete any that should not count."
            )
        );
        Name(
            table.Sheet.MergedLines,
            notes.Warning(
                "merged-cells",
                "A merged cell's value is read for each row that it spans. If it is one amount for all of them, split it."
            )
        );

        void Name(IReadOnlyList<int> lines, Note note)
        {
            var named = lines.ToHashSet();
            for (var row = 0; row < table.Rows && named.Count > 0; row++)
                note.AddIf(named.Contains(table.Line(row)), row);
        }
    }
}
