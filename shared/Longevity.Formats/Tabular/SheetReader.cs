namespace Longevity.Formats.Tabular;

/// <summary>The one way in for every table. The content decides the format, not the file's name.</summary>
internal static class SheetReader
{
    /// <param name="usualSheets">
    /// The sheets to take from a workbook that has several, when the study names none.
    /// </param>
    public static Sheet Read(InputFile file, TableOptions options, params IReadOnlyList<string> usualSheets)
    {
        var sheet = file.IsWorkbook
            ? Workbook.Read(file, options.Sheet, usualSheets)
            : DelimitedText.Read(file, options.Encoding);
        return sheet.Rows > 0
            ? sheet
            : throw new InvalidInputException(file.Name, null, "is empty. Save the data in it, or name another file.");
    }
}
