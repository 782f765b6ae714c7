using System.Text.RegularExpressions;
using Longevity.Actuarial;

namespace Longevity.Formats.Tables;

/// <summary>Turns a mortality table's numbers into q by calendar year.</summary>
internal static partial class Probabilities
{
    /// <summary>On the same cells. NaN where the file has no number.</summary>
    public static AgeYearGrid Of(RawRates raw, string file)
    {
        var values = raw.Values;
        var q = raw.Quantity switch
        {
            Quantity.M => values with { Values = Array.ConvertAll(values.Values, m => 1 - Math.Exp(-m)) },
            Quantity.Survivors => FromSurvivors(values, file),
            _ => values,
        };

        // Everyone in an open group dies in it, whatever yearly rate the file gives.
        return raw.Open.Filled(q, 1);
    }

    /// <summary>Null if neither the words nor the shape of the table tell.</summary>
    public static YearKind? YearKindOf(RawRates raw, AgeYearGrid q)
    {
        var saysBirth = BirthWords().IsMatch(raw.Description);
        var saysCalendar = CalendarWords().IsMatch(raw.Description);
        if (StartsInOneCalendarYear(q) || (saysBirth && !saysCalendar))
            return YearKind.Birth;
        if (saysBirth)
            return null;
        if (saysCalendar)
            return YearKind.Calendar;
        if (CohortTable().IsMatch(raw.Description))
            return YearKind.Birth;
        return MayBeBirths().IsMatch(raw.Description) ? null : YearKind.Calendar;
    }

    /// <summary>
    /// q(x, t) is that of the year of birth t − x. Where the table has none, the nearest generation with a rate at that
    /// age serves.
    /// </summary>
    public static AgeYearGrid ByCalendarYear(AgeYearGrid byBirth)
    {
        var births = byBirth.Years;
        var first = births
            .Each()
            .Where(birth => FirstAge(byBirth, birth) is not null)
            .Min(birth => birth + FirstAge(byBirth, birth) ?? 0);
        var years = new YearRange(first, Math.Min(births.Last + byBirth.Ages.Last, Limits.LastYear));
        var known = byBirth
            .Ages.Each()
            .Select(age => births.Each().Where(birth => !double.IsNaN(byBirth[age, birth])).ToList())
            .ToList();
        return AgeYearGrid.Of(byBirth.Ages, years, (age, year) =>
            known[age - byBirth.Ages.First] is [var oldest, ..] some
                ? byBirth[age, Math.Clamp(year - age, oldest, some[^1])]
                : double.NaN
        );
    }

    // Zeros before the radix are ages that the table does not reach. After it, they are certain death.
    private static AgeYearGrid FromSurvivors(AgeYearGrid survivors, string file)
    {
        var q = AgeYearGrid.Filled(survivors.Ages, survivors.Years, double.NaN);
        var oldest = q.Ages.Each().LastOrDefault(age => q.Years.Each().Any(year => survivors[age, year] > 0), -1);
        foreach (var year in q.Years.Each())
        {
            var living = q.Ages.Each().Where(age => survivors[age, year] > 0).ToList();
            if (living.Count == 0)
                continue;
            for (var age = living[0]; age <= oldest; age++)
            {
                q[age, year] = age >= living[^1] ? 1 : 1 - (survivors[age + 1, year] / survivors[age, year]);
                if (q[age, year] < 0)
                {
                    throw new InvalidInputException(
                        file,
                        null,
                        $"its survivors rise from age {age} to {age + 1}{(year > 0 ? $" in {year}" : "")}. "
                            + "Check that number, and that 'quantity' and 'column' are right.",
                        "quantity",
                        "column"
                    );
                }
            }
        }

        return q;
    }

    // A table of generations that was made in one year has each of them from the age that it had then.
    private static bool StartsInOneCalendarYear(AgeYearGrid q)
    {
        var late = q.Years.Each().Where(year => FirstAge(q, year) > q.Ages.First).ToList();
        return late.Count >= 5 && late.Select(year => year + FirstAge(q, year)).Distinct().Count() == 1;
    }

    private static int? FirstAge(AgeYearGrid q, int year) =>
        q.Ages.Each().Where(age => !double.IsNaN(q[age, year])).Cast<int?>().FirstOrDefault();

    [GeneratedRegex(
        @"birth\s*year|years?\W+of\W+birth|\bborn\b|\byob\b|birth cohort|geburtsjahr|jahrgang|geboortejaar|année de naissance|fødselsår|födelseår|anno di nascita",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BirthWords();

    [GeneratedRegex("calendar|kalenderj|année civile", RegexOptions.IgnoreCase)]
    private static partial Regex CalendarWords();

    [GeneratedRegex(
        @"\(cohort|(?<!for (the )?)cohort life tab|\bcohort( age)?\b\s*$|\bcohort (age|x)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex CohortTable();

    [GeneratedRegex("cohort|kohort|g[eé]n[eé]rati", RegexOptions.IgnoreCase)]
    private static partial Regex MayBeBirths();
}
