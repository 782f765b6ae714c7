using Longevity.Actuarial;

namespace Longevity.Formats.Tables;

/// <summary>Checks a table's rates against the life expectancies or the survivors that stand beside them.</summary>
internal static class OwnFigures
{
    // In years. Publishers differ in how they spread the deaths of the first and the last ages.
    private const double ExpectancyTolerance = 0.15;
    private const int OldestChecked = 90;

    /// <summary>How the rates differ from the file's own figures, in words; null if they agree.</summary>
    public static string? Difference(RawRates raw, AgeYearGrid q, int year)
    {
        var ages = new AgeRange(q.Ages.First, Math.Min(LastAge(q, year), OldestChecked))
            .Each()
            .Where(age => raw.Expectancies?[age, year] > 0 && !double.IsNaN(q[age, year]))
            .OrderBy(age => Math.Abs(age - RateChecks.Age))
            .ToList();
        return raw.Expectancies is { } own && ages.Count > 0
            ? ages.Select(age => OfExpectancy(own, q, age, year)).FirstOrDefault(words => words is not null)
            : OfSurvivors(raw, q, year);
    }

    /// <summary>The years lived between two ages, with half a year for the year of death, and the share who get there.</summary>
    public static (double Years, double Reaching) Follow(Func<int, double> qAtAge, int from, int to)
    {
        var years = 0.5;
        var alive = 1.0;
        for (var age = from; age < to; age++)
        {
            alive *= 1 - qAtAge(age);
            years += alive;
        }

        return (years, alive);
    }

    public static int LastAge(AgeYearGrid q, int year) =>
        q.Ages.Each().LastOrDefault(age => !double.IsNaN(q[age, year]), q.Ages.First);

    // The file may follow its column, or a generation through the years, or one calendar year through the generations.
    private static string? OfExpectancy(AgeYearGrid own, AgeYearGrid q, int from, int year)
    {
        var last = LastAge(q, year);
        var stated = own[from, year];
        int[] paces = [0, 1, -1];
        return Array.Exists(paces, Agrees)
            ? null
            : $"give a life expectancy at {from} of {Computed(0).Years:0.00} years, where the file itself says {stated:0.00}";

        bool Agrees(int pace)
        {
            var (years, reaching) = Computed(pace);

            // With no figure at the last age, the years lived after it are not known.
            var unknown = own[last, year] > 0 ? 0 : 5 * reaching;

            // A generation that outlives the table's years may have gone on improving.
            var yearsBeyond = pace == 1 && q.Years.Count > 1 ? year + stated + 10 - q.Years.Last : 0;
            unknown += Math.Clamp(yearsBeyond / 10, 0, 0.15 * stated) * (years > Computed(0).Years ? 1 : 0);

            // Some files count whole years only.
            double[] gaps = [stated - years, stated + 0.5 - years];
            return Array.Exists(gaps, gap => gap >= -ExpectancyTolerance && gap <= ExpectancyTolerance + unknown);
        }

        (double Years, double Reaching) Computed(int pace)
        {
            var (years, reaching) = Follow(age => q.Nearest(age, year + (pace * (age - from))), from, last);
            return (years + (own[last, year] > 0.5 ? reaching * (own[last, year] - 0.5) : 0), reaching);
        }
    }

    private static string? OfSurvivors(RawRates raw, AgeYearGrid q, int year)
    {
        var last = LastAge(q, year);
        var from = Math.Clamp(RateChecks.Age, q.Ages.First, last);
        var to = Math.Min(from + 20, last);
        if (raw.Survivors is not { } survivors || !(survivors[to, year] / survivors[from, year] is > 0 and var share))
            return null;
        var survival = Follow(age => q[age, year], from, to).Reaching;
        var ofGeneration = Follow(age => q.Nearest(age, year + age - from), from, to).Reaching;
        var generationShare = survivors.Nearest(to, year + to - from) / survivors[from, year];
        return Math.Abs(survival - share) > 0.005 && !(Math.Abs(ofGeneration - generationShare) <= 0.005)
            ? $"let {survival:0.0%} survive from {from} to {to}, where the file's own survivors give {share:0.0%}"
            : null;
    }
}
