using System.Text.RegularExpressions;
using Longevity.Actuarial;

namespace Longevity.Formats.Tables;

/// <summary>Checks rates against the file's own figures, and against sense.</summary>
internal static partial class RateChecks
{
    public const int Age = 65;

    // The lowest are those of disabled lives and of the eighteenth century; the highest, prudent annuity tables far
    // ahead.
    private const double LeastExpectancy = 7;
    private const double MostExpectancy = 32;

    // A table whose last q is below this was cut off, not closed.
    private const double ClosedAbove = 0.3;

    // So was one that more than this share of those aged 65 live to the end of.
    private const double FewLeft = 0.002;

    // Survivors from a small radix are rounded to 0 sooner.
    private const double FewLeftOfRounded = 0.02;

    /// <summary>The last q short of certain death, if the table stops while many are still alive.</summary>
    /// <param name="isRunDown">Whether the file's own survivors reach 0.</param>
    public static double? CutOffAt(AgeYearGrid q, bool isRunDown)
    {
        var year = q.Years.Last;
        var endsInDeath = q.Ages.Count > 1 && q[q.Ages.Last, year] == 1;
        var last = q[q.Ages.Last - (endsInDeath ? 1 : 0), year];
        var reachingEnd = OwnFigures.Follow(age => q[age, year], Math.Max(Age, q.Ages.First), q.Ages.Last).Reaching;
        if (isRunDown && reachingEnd < FewLeftOfRounded)
            return null;
        return last < ClosedAbove || (last < 0.8 && q.Ages.Last < 110 && reachingEnd > FewLeft) ? last : null;
    }

    /// <summary>At 65 down one column, with nobody living past the last age; null if it has no such rates.</summary>
    public static double? Expectancy(AgeYearGrid q, int year) =>
        q.Ages.Contains(Age) && !double.IsNaN(q[Age, year])
            ? OwnFigures.Follow(age => q[age, year], Age, OwnFigures.LastAge(q, year)).Years
            : null;

    public static IEnumerable<Notice> OfMortality(RawRates raw, AgeYearGrid q, int year)
    {
        var last = OwnFigures.LastAge(q, year);
        if (
            Expectancy(q, year) is { } expectancy
            && (expectancy > MostExpectancy || (expectancy < LeastExpectancy && last > 75))
        )
        {
            yield return new(
                "implausible-life-expectancy",
                $"give a life expectancy at {Age} of {expectancy:0.0} years, which no human population "
                    + "has. Check 'column', 'quantity' and 'per'.",
                "column",
                "quantity",
                "per"
            );
        }
        if (OwnFigures.Difference(raw, q, year) is { } difference)
        {
            yield return new(
                "own-life-expectancy-differs",
                $"{difference}. Check 'column' and 'quantity'.",
                "column",
                "quantity"
            );
        }

        if (raw.Values.Years.Count == 1 && OneGeneration().IsMatch(raw.Description))
        {
            yield return new(
                "table-of-one-generation",
                "follow one generation, with its improvements, and serve for lives of every year of "
                    + "birth. Add no 'improvement' to them.",
                "improvement"
            );
        }
        if (AgeAtYearEnd().IsMatch(raw.Description))
        {
            yield return new(
                "ages-by-calendar-year",
                "go by the age reached in the calendar year, and are read by age last birthday. "
                    + "That makes them about half a year of age, or 5%, too light."
            );
        }

        if (
            raw.Select is { } select
            && select.Ages.Contains(Age)
            && q.Ages.Contains(Age)
            && select.Years.Count > 5
            && select[Age, select.Years.Last] < 0.4 * q[Age, year]
        )
        {
            yield return new(
                "ultimate-ages-doubtful",
                "are several times the last select rates at the same age, so they may be listed by the "
                    + $"age at selection. If so, add 'age_shift: -{select.Years.Count}' and use no 'duration'.",
                "age_shift",
                "duration"
            );
        }

        // Observed rates of the very old jump about by chance.
        var odd = new AgeRange(Math.Max(q.Ages.First + 1, 55), Math.Min(last - 1, 95))
            .Each()
            .Where(age => IsOutOfLine(q[age - 1, year], q[age, year]))
            .ToList();
        if (odd.Count > 0)
        {
            yield return new(
                "rates-jump",
                $"go from {q[odd[0] - 1, year]:0.######} at age {odd[0] - 1} to {q[odd[0], year]:0.######} "
                    + $"at {odd[0]}, which mortality does not do. Check the file there."
            );
        }
    }

    public static IEnumerable<Notice> OfScale(RawRates raw, AgeYearGrid falls, bool isSignStated)
    {
        // Whole populations have improved by up to about 4% a year.
        var lasting = falls.Ages.Each().Average(age => falls[age, falls.Years.Last]);
        if (lasting > 0.06 || raw.Description.Contains("cumulative", StringComparison.OrdinalIgnoreCase))
        {
            yield return new(
                "implausible-scale",
                $"are read as yearly falls, which end at {lasting:0.0%} a year on average. "
                    + "If they are cumulative, give each year's own fall; if they are per cent, add 'per: 100'.",
                "per"
            );
        }
        if (!isSignStated && new[] { raw.Comment, raw.Description }.FirstOrDefault(Exponential().IsMatch) is { } words)
        {
            var from = Math.Max(Exponential().Match(words).Index - 40, 0);
            yield return new(
                "scale-may-be-exponential",
                $"are each read as a yearly fall in q, and may not be one: the file says {Wording.QuoteHeader(words[from..Math.Min(from + 130, words.Length)])}. "
                    + "A constant exponential trend λ is the yearly fall 1 - exp(-λ). If these are yearly falls, "
                    + "'falls_are: positive' ends this warning.",
                "falls_are"
            );
        }
        var negative = falls.Values.Count(fall => fall < 0);
        if (!isSignStated && negative > 9 * falls.Values.Count(fall => fall > 0))
        {
            yield return new(
                "scale-makes-mortality-rise",
                "are all, or nearly all, negative, so they make mortality rise. If a minus means a fall, "
                    + "add 'falls_are: negative'; if not, 'falls_are: positive' ends this warning.",
                "falls_are"
            );
        }
    }

    private static bool IsOutOfLine(double before, double rate) =>
        rate > 2.5 * before || rate < before / 2 || rate == 0;

    [GeneratedRegex(@"\bexp\s*[\[({]|\be\s*\^|exponential|lambda|λ", RegexOptions.IgnoreCase)]
    private static partial Regex Exponential();

    [GeneratedRegex(
        @"(year of birth|birth year|born in|cohort|jahrgang|génération)\W{1,3}(18|19|20)[0-9]{2}\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OneGeneration();

    [GeneratedRegex(
        "âge atteint|age reached (during|in) the|age (at|on) (the )?(end of|31 dec)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex AgeAtYearEnd();
}
