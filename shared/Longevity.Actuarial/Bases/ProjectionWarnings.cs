using Longevity.Actuarial.Models;

namespace Longevity.Actuarial.Bases;

/// <summary>What a user should know about a central projection before relying on it.</summary>
internal static class ProjectionWarnings
{
    // Most cohort models have some step at the oldest clipped cohorts; only a factor above this is warned of.
    private const double LargestCohortStep = 1.5;

    private static readonly YearRange Pandemic = new(2020, 2022);

    public static IEnumerable<string> OfData(IEnumerable<WeightedData> data)
    {
        var years = Pandemic
            .Each()
            .Where(year => data.Any(cells => cells.Years.Contains(year) && cells.Weights.InYear(year).Contains(1)))
            .ToList();
        if (years.Count > 0)
        {
            yield return $"The fit gives full weight to the pandemic {(years.Count > 1 ? "years" : "year")} "
                + $"{string.Join(", ", years)}, which can distort the trend and the volatility. "
                + "Consider 'exclude_years' or 'year_weights'.";
        }
    }

    /// <summary>Trends in a central projection that no actuary would believe.</summary>
    public static IEnumerable<string> OfTrend(Basis basis)
    {
        // The end is so far out that only the long-run trend is left, even for the oldest cohort.
        var ages = basis.Domain.Ages with { Last = basis.Domain.LastFittedAge };
        var start = basis.Domain.Years.Last;
        var end = start + Lifetime.OldestAge;
        var central = basis.Central(start + Lifetime.OldestAge);
        var remedy =
            basis is ConvergingBasis
                ? "check 'long_term_rate' and shorten 'convergence_years'"
                : "set a 'long_term_rate'";
        foreach (var sex in basis.Domain.Sexes)
        {
            var q = central[sex];
            var rises = Find(
                age => q[age, end] > 1.002 * q[age, end - 20] || q[age, end] > Math.Max(0.99, q[age, start]),
                "rise without end"
            )
                ?? Find(
                    age =>
                        age >= 50
                        && Enumerable.Range(start + 1, 50).Any(year => q[age, year] > 1.5 * q[age, start + 1]),
                    "rise by more than half within 50 years"
                );
            var falls = Find(
                age =>
                    age >= 50
                    && (
                        q[age, start + 10] < q[age, start] / 2
                        || q[age, start + 50] < q[age, start] * Math.Exp(-50 * FastestFall(age))
                    ),
                "fall implausibly fast"
            );
            foreach (var what in new[] { rises, falls }.OfType<string>())
            {
                yield return $"The {sex.Name()} projection makes mortality {what}. "
                    + $"Fit other years or ages, {remedy}, or compare another model.";
            }
        }

        string? Find(Func<int, bool> holds, string what) =>
            ages.Each().Where(holds).ToList() is [_, ..] found ? $"{what} at {Ages(found)}" : null;
    }

    /// <param name="convergence">The long-term rate that will be laid over the projection, if any.</param>
    public static IEnumerable<string> Of(Projection projection, Convergence? convergence = null)
    {
        var before = convergence is null ? "" : " This is before 'long_term_rate' acts, and still shapes the paths.";
        var domain = projection.Domain;
        var years = domain.Years with { Last = domain.Years.Last + 100 };
        var central = new Projector(projection, RateWindow.Rectangle(domain.Ages.First, years)).Project(
            projection,
            seed: null
        );
        foreach (var (sex, predictor) in projection.Predictors)
        {
            var q = central[sex];
            if (
                projection.LastObserved is { } observed
                && predictor.Ages.Each().Where(age => !(observed[sex][age - predictor.Ages.First] > 0)).ToList()
                    is [_, ..] unobserved
            )
            {
                yield return $"There are no {sex.Name()} deaths in {domain.Years.Last} at {Ages(unobserved)}, "
                    + "so the projection starts from the fitted rate there.";
            }
            foreach (var (effect, summary) in projection.Summaries(sex).Where(one => one.Summary.Caveat is not null))
                yield return $"For the {sex.Name()} {effect.Name}, {summary.Caveat}";
            var (unseen, step) = OldestCohortsOutOfLine(predictor);
            if (unseen > 0)
            {
                yield return $"The {sex.Name()} cohorts born up to {predictor.FirstCohort + unseen - 1} have no "
                    + "weight, "
                    + "so their effect is 0 and their rates are out of line with the next cohort's "
                    + $"by a factor of {step:0.0}. Do not use the oldest ages' rates up to "
                    + $"{years.First + unseen - 1}; later years are not affected.";
            }

            if (projection.Settings.Closure != Closure.Kannisto)
                continue;

            // A fault in the years just warned of would hide one in the projection.
            var oldest = years
                .Each()
                .Skip(unseen)
                .Select(year =>
                    (
                        Year: year,
                        Rates: predictor
                            .Ages.Each()
                            .TakeLast(OldAges.Anchors)
                            .Select(age => QFromM.Exponential.ToM(q[age, year]))
                            .ToArray()
                    )
                )
                .ToList();
            if (oldest.Find(one => one.Rates.Max() > OldAges.KannistoCap) is { Rates: not null } capped)
            {
                yield return $"The {sex.Name()} death rate passes {OldAges.KannistoCap} at a fitted age in "
                    + $"{capped.Year}, and is capped there for the old-age closure. End 'ages' lower.{before}";
            }
            if (oldest.Find(one => OldAges.KannistoLine(one.Rates).Slope <= 0) is { Rates: not null } inverted)
            {
                yield return $"In {inverted.Year} the {sex.Name()} rates fall with age over the oldest fitted ages, "
                    + $"and the closure continues that fall. Change the last of 'ages'.{before}";
            }
        }
    }

    // How many have no weight, and the factor in m, or in the odds of dying, between them and the next cohort. None if
    // that factor is small.
    private static (int Count, double Step) OldestCohortsOutOfLine(Predictor predictor)
    {
        if (
            predictor.Cohort is not { } cohort
            || cohort.Effect.AsSpan().IndexOfAnyExcept(0.0) is not (> 0 and var count)
        )
        {
            return default;
        }
        var step = Math.Exp(cohort.Loading.TakeLast(count).Max(loading => Math.Abs(loading * cohort.Effect[count])));
        return step > LargestCohortStep ? (count, step) : default;
    }

    // A rule of thumb for a lasting yearly fall: 5% up to age 65, down to 3% from age 85.
    private static double FastestFall(int age) => Math.Clamp(0.05 - (0.001 * (age - 65)), 0.03, 0.05);

    // Such as "ages 61, 90-95".
    private static string Ages(List<int> ages) =>
        (ages.Count == 1 ? "age " : "ages ")
        + string.Join(
            ", ",
            ages.Index()
                .GroupBy(pair => pair.Item - pair.Index, pair => pair.Item)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );
}
