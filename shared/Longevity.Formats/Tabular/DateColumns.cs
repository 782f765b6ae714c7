namespace Longevity.Formats.Tabular;

/// <summary>Reads columns of dates. The order of day and month is decided for a whole column, never cell by cell.</summary>
internal static class DateColumns
{
    /// <summary>Null where a cell is missing or refused.</summary>
    public static DateOnly?[] BirthDates(this Column column, DateOnly latest)
    {
        var written = new DateText?[column.Rows];
        for (var row = 0; row < written.Length; row++)
            written[row] = DateText.Parse(column[row]);
        var order = column.Table.Options.DateOrder ?? DecideOrder(column, written);
        var century = column.Table.Options.Century ?? DecideCentury(column, written, latest);
        var dates = Array.ConvertAll(written, text => text?.ToDate(order, century));
        for (var row = 0; row < dates.Length; row++)
        {
            if (dates[row] is null && !column.IsMissing(row))
                column.Refuse(row, $"is not a date{(written[row]?.Separator is null ? "" : order == DateOrder.DayFirst ? " with the day first" : " with the month first")}. Write it as 1950-04-23.");
        }

        return dates;
    }

    private static DateOrder DecideOrder(Column column, DateText?[] written)
    {
        var lead = written.Sum(text => text is { Separator: not null } open ? (open.First > 12 ? 1 : 0) - (open.Second > 12 ? 1 : 0) : 0);
        if (lead != 0)
            return lead > 0 ? DateOrder.DayFirst : DateOrder.MonthFirst;

        // Where dates are written with points, the day comes first.
        if (Array.FindIndex(written, text => text is { Separator: not (null or '.') } open && open.First != open.Second) is >= 0 and var row)
            column.Refuse(row, "could have the day or the month first, and no other date in the column shows which. Add 'date_order: day-first' or 'month-first'.");
        return DateOrder.DayFirst;
    }

    // Nobody in the file is born after the valuation date, which settles the higher two-digit years.
    private static int DecideCentury(Column column, DateText?[] written, DateOnly latest)
    {
        if (Array.FindIndex(written, text => text is { HasShortYear: true } date && 2000 + date.Year <= latest.Year) is >= 0 and var row)
            column.Refuse(row, "has a two-digit year that could be of either century. Write four digits, or add 'century: 1900'.");
        return 1900;
    }
}
