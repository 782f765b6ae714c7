namespace Longevity.Formats.Tabular;

/// <summary>The one way in for every table. The content decides the format, not the file's name.</summary>
internal static class SheetReader
{
    /// <summary>Every row, whatever 'where' says.</summary>
    /// <param name="usualSheets">
    /// The sheets to take from a workbook that has several, when the study names none.
    /// </param>
    public static Sheet ReadWhole(InputFile file, TableOptions options, params IReadOnlyList<string> usualSheets)
    {
        var sheet = file.IsWorkbook
            ? Workbook.Read(file, options.Sheet, usualSheets)
            : DelimitedText.Read(file, options.Encoding);
        return sheet.Rows > 0
            ? sheet
            : throw new InvalidInputException(file.Name, null, "is empty. Save the data in it, or name another file.");
    }

    /// <summary>The rows that the study chooses. It warns of any among them that the workbook hides.</summary>
    public static Sheet Read(
        InputFile file,
        TableOptions options,
        Problems problems,
        params IReadOnlyList<string> usualSheets
    ) => Choose(ReadWhole(file, options, usualSheets), options, problems);

    /// <summary>The same, from a sheet that has been read.</summary>
    public static Sheet Choose(Sheet whole, TableOptions options, Problems problems)
    {
        var sheet = options.Where?.Apply(whole, problems) ?? whole;
        WarnOfHiddenRows(sheet, problems);
        return sheet;
    }

    private static void WarnOfHiddenRows(Sheet sheet, Problems problems)
    {
        if (sheet.HiddenLines.Count == 0)
            return;
        var hidden = sheet.HiddenLines.ToHashSet();
        var lines = Enumerable
            .Range(0, sheet.Rows)
            .Where(row => hidden.Contains(sheet.Line(row)) && sheet.Cells(row).Any(cell => AgeBlocks.IsNumber(cell)))
            .Select(sheet.Line)
            .ToList();
        if (lines.Count == 0)
            return;
        problems.Warn(
            Subject.InFile(sheet.File, lines[0]),
            "hidden-rows",
            $"{sheet.File}: Rows that are hidden or filtered out are read too. Delete any that should not count, "
                + $"or choose rows with 'where'. ({Wording.Lines(lines.Count, lines)})",
            "where"
        );
    }
}
