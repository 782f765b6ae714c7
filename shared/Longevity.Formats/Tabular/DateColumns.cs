namespace Longevity.Formats.Tabular;

/// <summary>
/// Reads columns of dates. The order of day and month is decided for a whole column, never cell by cell.
/// </summary>
internal static class DateColumns
{
    private const int Decisive = 1_000,
        RowsSearchedForEvidence = 5_000;

    /// <summary>Null where a cell is missing, skipped or refused.</summary>
    /// <param name="latestYear">For a row, the last year that two digits can stand for.</param>
    /// <param name="isSkipped">Whether a cell's text stands for no date.</param>
    public static DateOnly?[] Dates(
        this Column column,
        Func<int, int> latestYear,
        Func<ReadOnlySpan<char>, bool>? isSkipped = null
    )
    {
        var cells = Written(column, isSkipped);
        var order = column.Table.Options.DateOrder
            ?? (HasSeparators(column, cells) ? DecideOrder(column, cells) : null);
        var dates = PlainDates(column, order, isSkipped);
        for (var row = 0; row < dates.Length; row++)
        {
            if (dates[row] is not null)
                continue;
            var (isNone, written) = cells[row];
            if (isNone)
                continue;
            if (column.Table.Sheet.IsDataFrame && DateText.IsSerial(column[row]))
            {
                column.Refuse(
                    row,
                    "is a number, which could count days from 1900 or from 1970. Convert the column to dates."
                );
                continue;
            }

            order ??= written?.Separator is null ? null : DecideOrder(column, cells);
            dates[row] = written?.ToDate(order ?? DateOrder.DayFirst, written.Value.HasShortYear ? latestYear(row) : 0);
            if (dates[row] is not null)
                continue;
            var how =
                written?.Separator is null ? ""
                : order == DateOrder.DayFirst ? " with the day first"
                : " with the month first";
            column.Refuse(row, $"is not a date{how}. Write it as 1950-04-23.");
        }

        return dates;
    }

    /// <summary>
    /// Nobody is born after the valuation date, which settles the century of the higher two-digit years.
    /// </summary>
    public static DateOnly?[] BirthDates(
        this Column column,
        DateOnly valuationDate,
        Func<ReadOnlySpan<char>, bool>? isSkipped = null
    )
    {
        var century = column.Table.Options.Century;
        var isSettled = century is not null;
        return column.Dates(LatestYear, isSkipped);

        int LatestYear(int row)
        {
            if (
                !isSettled
                && 2000 + DateText.Parse(column[row])?.Year <= valuationDate.Year
                && !column.Table.IsExcused(row)
            )
            {
                column.RefuseFormat(
                    row,
                    "has a two-digit year that could be of either century. "
                        + "Write four digits; or add 'century: 1900' if nobody was born since 1999, or 'century: "
                        + "latest' if nobody is 100.",
                    "century"
                );
                isSettled = true;
            }

            return century == Century.Latest ? valuationDate.Year : (int)(century ?? Century.Twentieth) + 99;
        }
    }

    private static bool HasSeparators(Column column, ParsedCells<(bool IsNone, DateText? Date)> cells) =>
        Enumerable.Range(0, Math.Min(column.Rows, Decisive)).Any(row => cells[row].Date?.Separator is not null);

    // The dates that raise no question, read on all cores. The order is null if no cell has needed it yet.
    private static DateOnly?[] PlainDates(Column column, DateOrder? order, Func<ReadOnlySpan<char>, bool>? isSkipped)
    {
        var dates = new DateOnly?[column.Rows];
        RowRanges.Read(dates.Length, (first, end) =>
        {
            var cells = Written(column, isSkipped);
            for (var row = first; row < end; row++)
            {
                if (cells[row].Date is not { HasShortYear: false } date)
                    continue;
                var mayBeCount = column.Table.Sheet.IsDataFrame && DateText.IsSerial(column[row]);
                if (!mayBeCount && (order is not null || date.Separator is null))
                    dates[row] = date.ToDate(order ?? DateOrder.DayFirst, 0);
            }
        });
        return dates;
    }

    private static ParsedCells<(bool IsNone, DateText? Date)> Written(
        Column column,
        Func<ReadOnlySpan<char>, bool>? isSkipped
    ) =>
        new(column, cell =>
            Column.IsMissing(cell) || isSkipped?.Invoke(cell) == true
                ? (true, null)
                : (false, DateText.Parse(cell, column.Table.Sheet.CountsFrom1904))
        );

    private static DateOrder DecideOrder(Column column, ParsedCells<(bool IsNone, DateText? Date)> cells)
    {
        var table = column.Table;
        var (lead, doubtful) = Evidence(table, cells, column.Rows);
        if (lead != 0 || doubtful is not { } row)
            return lead >= 0 ? DateOrder.DayFirst : DateOrder.MonthFirst;

        // Dates such as the first of each month read both ways. The file's other dates tell, if they agree.
        var others = table
            .Headers.Select(
                (_, index) =>
                    Math.Sign(
                        Evidence(
                            table,
                            Written(new(table, index), null),
                            Math.Min(table.Rows, RowsSearchedForEvidence),
                            isAnother: true
                        ).Lead
                    )
            )
            .Where(sign => sign != 0)
            .Distinct()
            .ToList();
        if (others is [var agreed])
            return agreed > 0 ? DateOrder.DayFirst : DateOrder.MonthFirst;
        column.RefuseFormat(
            row,
            "could have the day or the month first, and no other date in the file shows which. "
                + "Add 'date_order: day-first' or 'month-first'.",
            "date_order"
        );
        return DateOrder.DayFirst;
    }

    // How many more cells need the day first than the month, and the first cell whose date depends on the choice.
    private static (int Lead, int? Doubtful) Evidence(
        Table table,
        ParsedCells<(bool IsNone, DateText? Date)> cells,
        int rows,
        bool isAnother = false
    )
    {
        var lead = 0;
        int? doubtful = null;
        for (var row = 0; row < rows && Math.Abs(lead) < Decisive; row++)
        {
            if (cells[row].Date is not { Separator: not null } date)
                continue;

            // Another column's codes, such as 20-11-45, may only look like dates.
            if (isAnother && (date.HasShortYear || date.Separator == '.'))
                continue;
            lead += (date.First > 12 ? 1 : 0) - (date.Second > 12 ? 1 : 0);

            // Where dates are written with points, the day comes first.
            if (date.Separator != '.' && date.First != date.Second && !table.IsExcused(row))
                doubtful ??= row;
        }

        return (lead, doubtful);
    }
}
