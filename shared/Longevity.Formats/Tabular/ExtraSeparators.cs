namespace Longevity.Formats.Tabular;

/// <summary>
/// An unquoted separator in a value moves the cells after it. If the row's last cell is empty, they still fit under the
/// header, and only the count of separators shows it.
/// </summary>
internal static class ExtraSeparators
{
    /// <summary>The lines that have more than the others. A row whose cells go beyond the header is not among them.</summary>
    public static List<int> Lines(Sheet sheet, int headerRow)
    {
        if (sheet.Delimiter is null or ' ')
            return [];
        var headerWidth = sheet.FullWidth(headerRow);
        var rows = Enumerable.Range(headerRow + 1, sheet.Rows - headerRow - 1);

        // Some programs end every row but the header with a separator, so the shortest whole row sets the usual width.
        var usual = rows.Select(sheet.FullWidth).Where(width => width >= headerWidth).DefaultIfEmpty(headerWidth).Min();
        return [.. rows.Where(IsLonger).Select(sheet.Line)];

        bool IsLonger(int row) => sheet.FullWidth(row) > usual && sheet.Width(row) <= sheet.Width(headerRow);
    }

    public static void Warn(string file, List<int> lines, Problems problems)
    {
        if (lines.Count == 0)
            return;
        var text =
            $"{file}: Some rows have more separators than the others. If a value holds one, as 12,345 does, "
            + "it has been split and the cells after it have moved. Put quotes round that value, or remove the "
            + $"spare separator. ({Wording.Lines(lines.Count, lines)})";
        problems.Warnings.Add(Diagnostic.Warning(Subject.InFile(file, lines[0]), new("extra-separators", text)));
    }
}
