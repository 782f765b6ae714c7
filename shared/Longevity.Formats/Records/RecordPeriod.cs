using Longevity.Formats.Members;

namespace Longevity.Formats.Records;

/// <summary>Decides the days between which a history's lives are observed.</summary>
internal sealed class RecordPeriod(RecordSource source, RecordTimes times, DateOnly today, Notes notes)
{
    /// <param name="deaths">Each person's.</param>
    public (DateOnly From, DateOnly To) Settle(List<DateOnly?> deaths)
    {
        // In survival data each row is observed from its own entry to its own exit.
        var isWhole = times.HasSpansToExit;
        var first = isWhole ? times.Entries.Min() : deaths.Min();
        var last = isWhole ? times.Exits.Concat(deaths).Max() : deaths.Max();
        if ((source.From ?? StartOfMonth(first), source.To ?? EndOfMonth(last, today)) is not ({ } from, { } to))
        {
            throw source.Place.Refusal(
                "records",
                "the file has no deaths to show its period. Add 'from' and 'to'.",
                "from",
                "to"
            );
        }
        if (to > today)
        {
            throw source.Place.Refusal(
                "to",
                "this day is in the future. Give the last day whose deaths are all in the file."
            );
        }
        if (from > to)
        {
            throw source.Place.Refusal(
                source.From is null ? "to" : "from",
                "the period ends before it starts. Give 'from' and 'to', in that order."
            );
        }
        var isAssumed = source.From is null || source.To is null;
        if (isAssumed && isWhole)
        {
            notes.Assume(
                "period-covers-all",
                $"The period is taken as {from:yyyy-MM-dd} to {to:yyyy-MM-dd}, so that every row counts from its entry. "
                    + "If deaths were recorded only from a later day, give it as 'from'.",
                "from",
                "to"
            );
        }
        else if (isAssumed)
        {
            notes.Warn(
                "period-assumed",
                $"The period is taken as {from:yyyy-MM-dd} to {to:yyyy-MM-dd}, by the months of the first and the "
                    + "last death. "
                    + "Give the days between which every death is recorded as 'from' and 'to'.",
                "from",
                "to"
            );
        }

        // Winters have about a fifth more deaths than summers.
        var years = (to.DayNumber + 1 - from.DayNumber) / 365.25;
        if (times.HasMonths && !(isAssumed && isWhole) && years < 5 && Math.Abs(years - Math.Round(years)) > 0.1)
        {
            notes.Warn(
                "period-not-whole-years",
                "The period is not a whole number of years, so its seasons are out of balance. Move 'from' to "
                    + "match 'to'.",
                "from",
                "to"
            );
        }
        return (from, to);
    }

    // Whole months, so that no message has a life's own date.
    private static DateOnly? StartOfMonth(DateOnly? day) => day?.AddDays(1 - day.Value.Day);

    public static DateOnly? EndOfMonth(DateOnly? day, DateOnly today)
    {
        var end = StartOfMonth(day)?.AddMonths(1).AddDays(-1);
        return end > today ? today : end;
    }
}
