namespace Longevity.Actuarial.Bases;

/// <summary>Trends in a central projection that no actuary would believe.</summary>
internal static class TrendWarnings
{
    public const string Code = "implausible-trend";
    private const int YoungestJudged = 50;
    private const int Horizon = 50;

    public static IEnumerable<Notice> Of(Basis basis) =>
        BySex(basis).Select(found => new Notice(Code, found.Warning, "long_term_rate"));

    /// <summary>The sexes whose projection is warned of.</summary>
    public static HashSet<Sex> Implausible(Basis basis) => [.. BySex(basis).Select(found => found.Sex)];

    private static IEnumerable<(Sex Sex, string Warning)> BySex(Basis basis)
    {
        var ages = basis.Domain.Ages with { Last = basis.Domain.LastFittedAge };
        var start = basis.Domain.Years.Last;
        var central = basis.Trend.Central(start + Lifetime.OldestAge);
        var remedy =
            basis is ConvergingBasis
                ? "check 'long_term_rate' and shorten 'convergence_years'"
                : "set a 'long_term_rate'";
        foreach (var sex in basis.Domain.Sexes)
        {
            var q = central[sex];
            var rises = Find(q, RisesWithoutEnd, "rise without end")
                ?? Find(q, RisesByHalf, $"rise by more than half within {Horizon} years");
            var falls = Find(q, FallsTooFast, "fall implausibly fast");
            foreach (var what in new[] { rises, falls }.OfType<string>())
            {
                yield return (
                    sex,
                    $"The {sex.Name()} projection makes mortality {what}. "
                        + $"Fit other years or ages, {remedy}, or compare another model."
                );
            }
        }

        string? Find(AgeYearGrid q, Func<AgeYearGrid, int, int, bool> holds, string what)
        {
            var found = ages.Each().Where(age => holds(q, age, start)).ToList();
            return found.Count > 0 ? $"{what} at {ProjectionWarnings.Ages(found)}" : null;
        }
    }

    // The end is so far out that only the long-run trend is left, even for the oldest cohort.
    private static bool RisesWithoutEnd(AgeYearGrid q, int age, int start)
    {
        var end = start + Lifetime.OldestAge;
        return q[age, end] > 1.002 * q[age, end - 20] || q[age, end] > Math.Max(0.99, q[age, start]);
    }

    private static bool RisesByHalf(AgeYearGrid q, int age, int start) =>
        age >= YoungestJudged
        && Enumerable.Range(start + 1, Horizon).Any(year => q[age, year] > 1.5 * q[age, start + 1]);

    private static bool FallsTooFast(AgeYearGrid q, int age, int start)
    {
        // A rule of thumb for a lasting yearly fall: 5% up to age 65, down to 3% from age 85.
        var fastest = Math.Clamp(0.05 - (0.001 * (age - 65)), 0.03, 0.05);
        var halvesInTenYears = q[age, start + 10] < q[age, start] / 2;
        var outrunsTheRule = q[age, start + Horizon] < q[age, start] * Math.Exp(-Horizon * fastest);
        return age >= YoungestJudged && (halvesInTenYears || outrunsTheRule);
    }
}
