namespace Longevity.Formats.Tabular;

/// <summary>Reads columns of dates. The order of day and month is decided for a whole column, never cell by cell.</summary>
internal static class DateColumns
{
    private const int Decisive = 1_000, RowsSearchedForEvidence = 5_000;

    /// <summary>Null where a cell is missing, skipped or refused.</summary>
    /// <param name="latestYear">For a row, the last year that two digits can stand for.</param>
    /// <param name="isSkipped">Whether a row's cell stands for no date.</param>
    public static DateOnly?[] Dates(this Column column, Func<int, int> latestYear, Func<int, bool>? isSkipped = null)
    {
        var order = column.Table.Options.DateOrder ?? DecideOrder(column, isSkipped);
        var dates = new DateOnly?[column.Rows];
        for (var row = 0; row < dates.Length; row++)
        {
            if (column.IsMissing(row) || isSkipped?.Invoke(row) == true)
                continue;
            var written = DateText.Parse(column[row]);
            dates[row] = written?.ToDate(order, written.Value.HasShortYear ? latestYear(row) : 0);
            if (dates[row] is not null)
                continue;
            var how = written?.Separator is null ? "" : order == DateOrder.DayFirst ? " with the day first" : " with the month first";
            column.Refuse(row, $"is not a date{how}. Write it as 1950-04-23.");
        }

        return dates;
    }

    /// <summary>Nobody is born after the valuation date, which settles the century of the higher two-digit years.</summary>
    public static DateOnly?[] BirthDates(this Column column, DateOnly valuationDate, Func<int, bool>? isSkipped = null)
    {
        var century = column.Table.Options.Century;
        var isSettled = century is not null;
        return column.Dates(LatestYear, isSkipped);

        int LatestYear(int row)
        {
            if (!isSettled && 2000 + DateText.Parse(column[row])?.Year <= valuationDate.Year && !column.Table.IsExcused(row))
            {
                column.RefuseFormat(
                    row,
                    "has a two-digit year that could be of either century. Write four digits; or add 'century: 1900' if nobody was born since 1999, or 'century: latest' if nobody is 100.");
                isSettled = true;
            }

            return century == Century.Latest ? valuationDate.Year : (int)(century ?? Century.Twentieth) + 99;
        }
    }

    private static DateOrder DecideOrder(Column column, Func<int, bool>? isSkipped)
    {
        var (lead, doubtful) = Evidence(column, column.Rows, isSkipped);
        if (lead != 0 || doubtful is not { } row)
            return lead >= 0 ? DateOrder.DayFirst : DateOrder.MonthFirst;

        // Dates such as the first of each month read both ways. The file's other dates tell, if they agree.
        var table = column.Table;
        var others = table.Headers
            .Select((_, index) => Math.Sign(Evidence(new(table, index), Math.Min(table.Rows, RowsSearchedForEvidence), null, isAnother: true).Lead))
            .Where(sign => sign != 0)
            .Distinct()
            .ToList();
        if (others is [var agreed])
            return agreed > 0 ? DateOrder.DayFirst : DateOrder.MonthFirst;
        column.RefuseFormat(row, "could have the day or the month first, and no other date in the file shows which. Add 'date_order: day-first' or 'month-first'.");
        return DateOrder.DayFirst;
    }

    // How many more cells need the day first than the month, and the first cell whose date depends on the choice.
    private static (int Lead, int? Doubtful) Evidence(Column column, int rows, Func<int, bool>? isSkipped, bool isAnother = false)
    {
        var lead = 0;
        int? doubtful = null;
        for (var row = 0; row < rows && Math.Abs(lead) < Decisive; row++)
        {
            if (DateText.Parse(column[row]) is not { Separator: not null } date || isSkipped?.Invoke(row) == true)
                continue;

            // Another column's codes, such as 20-11-45, may only look like dates.
            if (isAnother && (date.HasShortYear || date.Separator == '.'))
                continue;
            lead += (date.First > 12 ? 1 : 0) - (date.Second > 12 ? 1 : 0);

            // Where dates are written with points, the day comes first.
            if (date.Separator != '.' && date.First != date.Second && !column.Table.IsExcused(row))
                doubtful ??= row;
        }

        return (lead, doubtful);
    }
}
