using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.TimeSeries;
using Longevity.Studies.Bases;

namespace Longevity.Studies.Kinds.AgePeriodCohort;

/// <summary>The choices that shape an age-period-cohort model's trend, each with its usual alternative.</summary>
internal static class ModelChoices
{
    // That of 'long_term_rate'.
    private static readonly AgeRange LaterTaper = new(85, 110);

    public static IEnumerable<RecipeChoice> Of(ModelBasisSpec spec, int sexes) =>
        [.. OfTerms(spec), .. OfDrift(spec, sexes), .. OfLongRun(spec)];

    private static IEnumerable<RecipeChoice> OfTerms(ModelBasisSpec spec)
    {
        if (spec.Definition.Cohort is not null)
        {
            var without = spec with { Definition = spec.Definition with { Cohort = null } };
            yield return new("model", "a cohort effect", "none", without);
        }
        if (spec.CohortHalfLife is { } halfLife)
            yield return new("cohort_half_life", $"{halfLife}", "arima(1,1,0)", spec with { CohortHalfLife = null });
        if (spec.OldAges is { } oldAges)
            yield return new("old_age_trend", $"{oldAges.Ages}", "none", spec with { OldAges = null });
        if (spec.OldAges is { Lasting: { } lasting } own && spec.Wandering is { } drift)
        {
            var alike = spec with { OldAges = own with { Lasting = null } };
            yield return new("old_age_trend.lasting_shocks", $"{lasting:0.##%}", $"{drift.Lasting:0.##%}", alike);
        }
    }

    private static IEnumerable<RecipeChoice> OfDrift(ModelBasisSpec spec, int sexes)
    {
        if (spec.Period != SeriesModel.RandomWalk)
        {
            yield return new(
                "period",
                "an ARIMA process",
                "random-walk",
                spec with
                {
                    Period = SeriesModel.RandomWalk,
                }
            );
        }
        if (spec.Wandering is not { } drift)
            yield break;
        var slower = drift with { HalfLife = 2 * drift.HalfLife };
        yield return With("drift_half_life", $"{drift.HalfLife}", $"{slower.HalfLife}", slower);
        if (drift.Lasting < 1)
            yield return With("lasting_shocks", $"{drift.Lasting:0.##%}", "100%", drift with { Lasting = 1 });
        if (drift.Shared > 0 && sexes > 1)
            yield return With("shared_drift", $"{drift.Shared:0.##%}", "0%", drift with { Shared = 0 });

        RecipeChoice With(string key, string stated, string instead, Wandering other) =>
            new(key, stated, instead, spec with { Wandering = other });
    }

    private static IEnumerable<RecipeChoice> OfLongRun(ModelBasisSpec spec)
    {
        if (spec.Projection.LongRun is not { } trend)
            yield break;
        yield return With("", $"{trend.Rate:0.##%}", "no return", null);
        foreach (var rate in new[] { trend.Rate + Alternatives.LongRunShift, trend.Rate - Alternatives.LongRunShift })
            yield return With(".rate", $"{trend.Rate:0.##%}", $"{rate:0.##%}", trend with { Rate = rate });
        if (trend.Taper != LaterTaper)
            yield return With(".taper", $"{trend.Taper}", $"{LaterTaper}", trend with { Taper = LaterTaper });
        var slower = trend with { HalfLife = 2 * trend.HalfLife };
        yield return With(".half_life", $"{trend.HalfLife}", $"{slower.HalfLife}", slower);
        if (trend.Uncertainty > 0)
            yield return With(".uncertainty", $"{trend.Uncertainty:0.##%}", "0%", trend with { Uncertainty = 0 });

        RecipeChoice With(string part, string stated, string instead, LongRunTrend? other) =>
            new(
                $"trend_returns_to{part}",
                stated,
                instead,
                spec with
                {
                    Projection = spec.Projection with { LongRun = other },
                }
            );
    }
}
