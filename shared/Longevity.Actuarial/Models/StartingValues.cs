using Longevity.Actuarial.Models.Newton;

namespace Longevity.Actuarial.Models;

internal static class StartingValues
{
    public static Predictor For(MortalityModel model, WeightedData data, NewtonFitter fitter)
    {
        var predictor = new Predictor(
            model.Link,
            data.Ages,
            data.Years,
            new double[data.Ages.Count],
            [.. model.PeriodLoadings.Select(loading => new Term(loading.Values(data.Ages), new double[data.Years.Count]))],
            model.Cohort is null ? null : new(model.Cohort.Loading.Values(data.Ages), new double[data.Cohorts.Count]));

        // Further fitted loadings start as cosines, so that no two are alike.
        foreach (var (order, term) in predictor.Period.Where((_, i) => model.PeriodLoadings[i].IsFitted).Index())
        {
            var isFirst = order == 0 && model.PeriodLoadings.All(loading => loading.IsFitted);
            for (var x = 0; x < data.Ages.Count && !isFirst; x++)
                term.Loading[x] *= Math.Cos((order + model.PeriodLoadings.Count) * Math.PI * (x + 0.5) / data.Ages.Count);
        }

        // With its loadings held, any model is linear.
        var shape = model.Shape;
        var linear = shape with { LoadingIsFitted = [.. shape.LoadingIsFitted.Select(_ => false)], CohortLoadingIsFitted = false };
        (shape.IsLinear ? fitter : new NewtonFitter(linear, data)).Start(predictor);
        return predictor;
    }
}
