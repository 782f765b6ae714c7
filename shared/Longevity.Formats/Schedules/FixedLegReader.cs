using Longevity.Actuarial;
using Longevity.Formats.Members.Headers;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Schedules;

/// <param name="Year">Counted from 0 at the valuation date.</param>
/// <param name="Time">In years from the valuation date; null if it is spread over its year.</param>
internal sealed record FixedPayment(int Year, double? Time, double Amount);

/// <summary>Reads a reinsurer's schedule of a swap's fixed payments, by date or by year.</summary>
internal static class FixedLegReader
{
    private static readonly Field Date = new("date", "payment date", "due date");
    private static readonly Field Year = new("year", "t", "policy year", "projection year");
    private static readonly Field Payment = new(
        "payment",
        "payments",
        "amount",
        "fixed leg",
        "fixed payment",
        "cash flow",
        "premium"
    );

    public static IReadOnlyList<Field> Fields { get; } = [Date, Year, Payment];

    /// <summary>Null if there was any problem.</summary>
    public static FixedPayment[]? Read(InputFile file, TableOptions options, DateOnly valued, Problems problems)
    {
        var before = problems.Count;
        var table = Table.Find(SheetReader.Read(file, options, problems).WithoutFootnotes(), Fields, options, problems);
        table.Require([Date, Year], [Payment]);
        var when = table.Optional(Date) ?? table.Required(Year);
        var rows = Enumerable.Range(0, table.Rows).Where(row => !IsTotal(table, row)).ToList();
        foreach (var total in Enumerable.Range(0, table.Rows).Except(rows))
            table.Excuse(total);
        if (rows.Count < table.Rows)
            problems.AssumeOf(file.Name, "totals-rows-left-out", "Totals rows are left out.");
        table.CheckUnreadForSplits();
        SplitAmounts.Check(table.Required(Payment));
        var amounts = table
            .Required(Payment)
            .RequireValues()
            .Numbers(0, double.MaxValue, "Write what the fund pays as a positive amount.");
        var times = table.Optional(Date) is null
            ? ByYear(when.RequireValues(), rows, valued)
            : ByDate(when.RequireValues(), rows, valued);
        var scale = Phrase.Of(table.Required(Payment).Header).Scale;
        if (scale != 1)
        {
            problems.AssumeOf(
                file.Name,
                "amounts-scaled",
                $"The payments are multiplied by {scale:#,0.##}, as their header says."
            );
        }
        table.WarnOfIgnoredColumns();
        return problems.Count == before
            ? [.. rows.Zip(times, (row, time) => time with { Amount = scale * amounts[row] })]
            : null;
    }

    private static bool IsTotal(Table table, int row) =>
        Enumerable.Range(0, table.Headers.Length).Any(column => AxisColumns.IsTotal(table[row, column]));

    private static List<FixedPayment> ByDate(Column column, List<int> rows, DateOnly valued)
    {
        var dates = column.Dates(_ => valued.Year + 99);
        var seen = new HashSet<DateOnly>();
        return rows.ConvertAll(row =>
        {
            var time = YearSpans.Between(valued, dates[row] ?? valued);
            if (time is < 0 or >= Lifetime.OldestAge)
            {
                column.Refuse(
                    row,
                    time < 0
                        ? "is before the valuation date. Keep only the payments that are still to come."
                        : $"is more than {Lifetime.OldestAge} years ahead. Correct it."
                );
            }
            else if (dates[row] is { } date && !seen.Add(date))
            {
                column.Refuse(row, "is given twice. Keep one row for each date, or choose rows with 'where'.", "where");
            }
            return new FixedPayment((int)time, time, 0);
        });
    }

    // A calendar year is a year from the valuation date only if that is at the turn of the year.
    private static List<FixedPayment> ByYear(Column column, List<int> rows, DateOnly valued)
    {
        var years = column.NumbersAsWritten();
        var first = rows.Count == 0 ? 1 : years[rows[0]];
        var isTurnOfYear = valued.DayOfYear == 1 || valued.AddDays(1).DayOfYear == 1;
        if (first is not (0 or 1 or double.NaN) && !(isTurnOfYear && first == valued.AddDays(1).Year))
        {
            column.Refuse(
                rows[0],
                "is not the first twelve months from the valuation date. Number the years from 1, or give a column 'date'."
            );
        }
        foreach (
            var (_, row) in rows.Index()
                .Skip(1)
                .Where(one => Math.Abs(years[one.Item] - years[rows[one.Index - 1]] - 1) > 0)
        )
        {
            column.Refuse(
                row,
                "does not follow the year before. Give each year once, in order, with 0 for no payment."
            );
        }
        if (rows.Count > Lifetime.OldestAge)
        {
            column.Refuse(
                rows[Lifetime.OldestAge],
                $"is more than {Lifetime.OldestAge} years ahead. If the rows are months, give a column 'date'."
            );
        }
        return [.. rows.Select((_, place) => new FixedPayment(place, Time: null, 0))];
    }
}
