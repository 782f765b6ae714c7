namespace Longevity.Formats.Tabular;

/// <summary>The rows at the end of a sheet that have one cell of text.</summary>
internal static class SheetNotes
{
    public static IEnumerable<string> Footnotes(this Sheet sheet) =>
        Enumerable.Range(FirstFootnote(sheet), sheet.Rows - FirstFootnote(sheet)).SelectMany(sheet.Cells);

    public static Sheet WithoutFootnotes(this Sheet sheet) =>
        FirstFootnote(sheet) == sheet.Rows ? sheet : sheet.Slice(0, FirstFootnote(sheet));

    /// <summary>The number of rows, if there is none.</summary>
    public static int FirstFootnote(this Sheet sheet)
    {
        var end = sheet.Rows;
        while (end > 2 && sheet.Width(end - 1) == 1 && !AgeBlocks.IsNumber(sheet[end - 1, 0]))
            end--;
        return end;
    }
}
