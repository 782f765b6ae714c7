namespace Longevity.Formats.Tabular;

/// <summary>A table with years down and ages across, or the other way, turned into rows by age.</summary>
internal static class AgeYearMatrix
{
    /// <summary>The sheet itself, unless it has years down and ages across.</summary>
    public static Sheet WithAgesDown(this Sheet sheet, TableOptions options, Problems problems)
    {
        var header = Enumerable
            .Range(0, Math.Min(sheet.Rows - 1, 100))
            .FirstOrDefault(row => HasAgesAcross(sheet, row), -1);
        if (header < 0)
            return sheet;

        // The cells are checked first, while their lines are still the file's.
        var end = Enumerable.Range(header + 1, sheet.Rows - header - 1).Last(row => sheet.Width(row) > 1) + 1;
        var table = new Table(sheet.Slice(header, end), 0, options, problems);
        var isSound = problems.Try(() =>
        {
            new Column(table, 0).Years();
            return NumberColumns.NumbersAsWritten([
                .. Enumerable.Range(1, table.Headers.Length - 1).Select(column => new Column(table, column)),
            ]);
        });
        if (isSound is null)
            throw new InvalidInputException([]);

        var turned = new Sheet(sheet.File, sheet.Delimiter) { Name = sheet.Name };
        for (var row = 0; row < header; row++)
            turned.AddRow([string.Join(' ', sheet.Cells(row))], sheet.Line(row));
        for (var column = 0; column < table.Headers.Length; column++)
        {
            turned.AddRow(
                Enumerable.Range(header, end - header).Select(row => sheet[row, column].ToString()),
                sheet.Line(header)
            );
        }
        return turned;
    }

    private static bool HasAgesAcross(Sheet sheet, int row)
    {
        var ages = sheet.Cells(row).Skip(1).Select(label => AgeLabel.Parse(label)?.First).ToList();
        var rising = ages.Zip(ages.Skip(1)).Count(pair => pair.Second > pair.First);
        return ages.Count > 2
            && 2 * (rising + 1) > ages.Count
            && AxisColumns.ParseYear(sheet[row, 0]) is null
            && AxisColumns.ParseYear(sheet[row + 1, 0]) is not null
            && !sheet.Cells(row).Contains("x")
            && (ages[0] != 2 || sheet[row, 0] is not "1");
    }
}
