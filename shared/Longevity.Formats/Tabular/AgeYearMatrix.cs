using Longevity.Actuarial;

namespace Longevity.Formats.Tabular;

/// <summary>A table with ages down and years across, or years down and ages across.</summary>
internal static class AgeYearMatrix
{
    /// <summary>Null if the sheet has no such layout.</summary>
    public static AgeYearGrid? Read(
        Sheet sheet,
        TableOptions options,
        Problems problems,
        double least,
        double most,
        string remedy,
        OpenGroups? open = null
    )
    {
        for (var row = 0; row < Math.Min(sheet.Rows - 1, 100); row++)
        {
            var labels = sheet.Cells(row).Skip(1).ToList();
            var yearsAcross =
                labels.Count(label => AxisColumns.ParseYear(label) is not null) * 2 > labels.Count
                && AxisColumns.ParseAge(sheet[row + 1, 0]) is not null;
            var agesAcross =
                labels.Count > 2
                && AxisColumns.ParseYear(sheet[row, 0]) is null
                && labels.Count(label => AxisColumns.ParseAge(label) is not null) * 2 > labels.Count
                && AxisColumns.ParseYear(sheet[row + 1, 0]) is not null;
            if ((yearsAcross && AxisColumns.ParseAge(sheet[row, 0]) is null) || agesAcross)
                return Read(new(sheet, row, options, problems), yearsAcross, least, most, remedy, open);
        }

        return null;
    }

    private static AgeYearGrid Read(
        Table table,
        bool yearsAcross,
        double least,
        double most,
        string remedy,
        OpenGroups? open
    )
    {
        var down = yearsAcross ? new Column(table, 0).Ages() : new Column(table, 0).Years();
        var columns = Enumerable.Range(1, table.Headers.Length - 1).Select(index => new Column(table, index)).ToList();
        var across = columns.ConvertAll(column =>
            (yearsAcross ? AxisColumns.ParseYear(column.Header) : AxisColumns.ParseAge(column.Header))
            ?? throw table.Refusal(
                $"the column {Wording.Quote(column.Header)} is not a single "
                    + $"{(yearsAcross ? "year" : "age")}. Remove or rename it."
            )
        );
        if (across.CountBy(label => label).FirstOrDefault(label => label.Value > 1) is { Value: > 1 } twice)
            throw table.Refusal($"two columns are headed {twice.Key}. Keep one of them.");
        var cells = new CellCollector(table);
        foreach (var (index, values) in NumberColumns.Numbers(columns).Index())
        {
            values.Within(columns[index], least, most, remedy);
            for (var row = 0; row < table.Rows; row++)
            {
                var age = yearsAcross ? down[row] : across[index];
                var year = yearsAcross ? across[index] : down[row];
                cells.Add(table.Line(row), Sex.Total, age, year, values[row]);
                open?.Note(yearsAcross ? table[row, 0] : columns[index].Header, age, year);
            }
        }

        return cells.ToGrids()[Sex.Total];
    }
}
