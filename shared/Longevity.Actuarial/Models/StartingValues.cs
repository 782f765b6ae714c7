using Longevity.Actuarial.Models.Newton;

namespace Longevity.Actuarial.Models;

/// <summary>Starts a model from simpler ones that it contains.</summary>
internal static class StartingValues
{
    public static IEnumerable<Predictor> For(MortalityModel model, WeightedData data, NewtonFitter fitter)
    {
        var shape = model.Shape;
        if (model.Cohort is not { } cohort || shape.IsLinear)
        {
            yield return WithLoadingsHeld(model, data, shape.IsLinear ? fitter : null);
        }
        else if (cohort.Loading.IsFitted || cohort.RemovedTrend < 1)
        {
            // First the restricted model with a cohort loading of one, which is far better determined.
            var withoutTrend = cohort with { RemovedTrend = Math.Max(cohort.RemovedTrend, 1) };
            var restricted = new CohortTerm(
                cohort.Loading.IsFitted ? AgeLoading.One : cohort.Loading,
                withoutTrend.RemovedTrend
            );
            yield return ModelFitter.Fit(model with { Cohort = restricted }, data).Predictor;
            if (cohort.Loading.IsFitted)
                yield return WithLoadingsHeld(model with { Cohort = withoutTrend }, data, null);
        }
        else
        {
            yield return WithLoadingsHeld(model, data, null);
            yield return ModelFitter.Fit(model with { Cohort = null }, data).Predictor with
            {
                Cohort = new(cohort.Loading.Values(data.Ages), new double[data.Cohorts.Count]),
            };
        }
    }

    // With its loadings held, any model is linear, and least squares on the observed rates comes close.
    private static Predictor WithLoadingsHeld(MortalityModel model, WeightedData data, NewtonFitter? fitter)
    {
        var period = model.PeriodLoadings.Select(loading => Blank(loading, data.Years));
        var cohort = model.Cohort is null ? null : Blank(model.Cohort.Loading, data.Cohorts);
        var predictor = new Predictor(
            model.Link,
            data.Ages,
            data.Years,
            new double[data.Ages.Count],
            [.. period],
            cohort
        );

        // A fitted loading beside others starts as a cosine, so that no two are alike.
        for (var i = model.PeriodLoadings.All(loading => loading.IsFitted) ? 1 : 0; i < model.PeriodLoadings.Count; i++)
        {
            for (var x = 0; x < data.Ages.Count && model.PeriodLoadings[i].IsFitted; x++)
                predictor.Period[i].Loading[x] *= Math.Cos((i + 1) * Math.PI * (x + 0.5) / data.Ages.Count);
        }

        var linear = model.Shape with
        {
            LoadingIsFitted = [.. model.PeriodLoadings.Select(_ => false)],
            CohortLoadingIsFitted = false,
        };
        (fitter ?? new NewtonFitter(linear, data)).Start(predictor);
        return predictor;

        Term Blank(AgeLoading loading, YearRange years) => new(loading.Values(data.Ages), new double[years.Count]);
    }
}
