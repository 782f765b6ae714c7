using Longevity.Actuarial.Models;
using Longevity.Actuarial.TimeSeries;

namespace Longevity.Actuarial.Bases;

/// <summary>What a user should know about a central projection before relying on it.</summary>
internal static class ProjectionWarnings
{
    // Most cohort models have some step at the oldest clipped cohorts; only a factor above this is warned of.
    private const double LargestCohortStep = 1.5;

    /// <param name="convergence">The long-term rate that will be laid over the projection, if any.</param>
    public static IEnumerable<Notice> Of(Projection projection, Convergence? convergence = null)
    {
        var domain = projection.Domain;
        var years = domain.Years with { Last = domain.Years.Last + 100 };
        var firstAnchor = Math.Max(domain.Ages.First, domain.LastFittedAge - OldAges.Anchors + 1);
        var projector = new Projector(projection, RateWindow.Rectangle(firstAnchor, years));
        var central = projector.Project(projection, seed: null);
        var before = convergence is null ? "" : " This is before 'long_term_rate' acts, and still shapes the paths.";
        foreach (var (sex, predictor) in projection.Predictors)
        {
            foreach (var warning in OfEffects(projection, sex))
                yield return warning;
            if (projection.Settings.Closure != Closure.Kannisto)
                continue;

            // A fault in the years just warned of would hide one in the projection.
            var sound = years with { First = years.First + OldestCohortsOutOfLine(predictor).Count };
            foreach (var warning in OfClosure(sex, central[sex], predictor.Ages, sound))
            {
                yield return warning with
                {
                    Text = warning.Text + before,
                };
            }
        }
    }

    /// <summary>Such as "ages 61, 90-95".</summary>
    public static string Ages(List<int> ages)
    {
        var runs = ages.Index().GroupBy(pair => pair.Item - pair.Index, pair => pair.Item);
        var texts = runs.Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}");
        return (ages.Count == 1 ? "age " : "ages ") + string.Join(", ", texts);
    }

    private static IEnumerable<Notice> OfEffects(Projection projection, Sex sex)
    {
        var predictor = projection.Predictors[sex];
        var observed = projection.Settings.JumpOff == JumpOff.Observed ? projection.LastObserved?[sex] ?? [] : [];
        var unobserved = predictor
            .Ages.Each()
            .Zip(observed)
            .Where(age => !(age.Second > 0))
            .Select(age => age.First)
            .ToList();
        if (unobserved.Count > 0)
        {
            yield return new(
                "jump-off-has-no-deaths",
                $"There are no {sex.Name()} deaths in {predictor.Years.Last} at {Ages(unobserved)}, "
                    + "so the projection starts from the fitted rate there."
            );
        }

        foreach (var (effect, summary) in projection.Summaries(sex).Where(one => one.Summary.Caveat is not null))
            yield return new("time-series-doubtful", $"For the {sex.Name()} {effect.Name}, {summary.Caveat}");

        var (unseen, step) = OldestCohortsOutOfLine(predictor);
        if (unseen > 0 && !projection.Drivers.Any(driver => driver.Process is FadingCohorts))
        {
            yield return new(
                "oldest-cohorts-out-of-line",
                $"The {sex.Name()} cohorts born up to {predictor.FirstCohort + unseen - 1} have no weight, "
                    + "so their effect is 0 and their rates are out of line with the next cohort's "
                    + $"by a factor of {step:0.0}. Do not use the oldest ages' rates up to "
                    + $"{predictor.Years.First + unseen - 1}; later years are not affected."
            );
        }
    }

    private static IEnumerable<Notice> OfClosure(Sex sex, AgeYearGrid q, AgeRange fitted, YearRange years)
    {
        var anchorAges = fitted.Each().TakeLast(OldAges.Anchors).ToArray();
        var anchors = years
            .Each()
            .Select(year => Array.ConvertAll(anchorAges, age => QFromM.Exponential.ToM(q[age, year])))
            .ToList();
        if (FirstYearWhen(m => m.Max() > OldAges.KannistoCap) is { } capped)
        {
            yield return new(
                "closure-capped",
                $"The {sex.Name()} death rate passes {OldAges.KannistoCap} at a fitted age in "
                    + $"{capped}, and is capped there for the old-age closure. End 'ages' lower.",
                "ages"
            );
        }

        if (FirstYearWhen(m => OldAges.KannistoSlope(m) <= 0) is { } inverted)
        {
            yield return new(
                "closure-falls",
                $"In {inverted} the {sex.Name()} rates fall with age over the oldest fitted ages, "
                    + "and the closure continues that fall. Change the last of 'ages'.",
                "ages"
            );
        }

        int? FirstYearWhen(Predicate<double[]> holds) =>
            anchors.FindIndex(holds) is >= 0 and var place ? years.First + place : null;
    }

    // How many have no weight, and the factor in m, or in the odds of dying, between them and the next cohort. None if
    // that factor is small.
    private static (int Count, double Step) OldestCohortsOutOfLine(Predictor predictor)
    {
        if (predictor.Cohort is not { } cohort)
            return default;
        var count = cohort.Effect.AsSpan().IndexOfAnyExcept(0.0);
        if (count <= 0)
            return default;
        var step = Math.Exp(cohort.Loading.TakeLast(count).Max(loading => Math.Abs(loading * cohort.Effect[count])));
        return step > LargestCohortStep ? (count, step) : default;
    }
}
