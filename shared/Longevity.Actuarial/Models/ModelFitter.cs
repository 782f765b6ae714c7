using Longevity.Actuarial.Models.Newton;

namespace Longevity.Actuarial.Models;

/// <summary>Fits a model from cold: finds starting values, maximises, and applies the usual constraints.</summary>
internal static class ModelFitter
{
    public static ModelFit Fit(MortalityModel model, WeightedData data)
    {
        var shape = model.Shape;
        DataSufficiency.Require(shape, data);
        var fitter = new NewtonFitter(shape, data);

        // With a fitted loading and a cohort effect the likelihood has several hills: climb from each start, and keep
        // the highest top.
        var tops = new List<(Predictor Predictor, bool Converged, double Objective)>();
        foreach (var start in StartingValues.For(model, data, fitter))
        {
            var reachedTop = shape.PivotWithin is { } reach
                ? new PivotSearch(fitter, start, reach).Search()
                : fitter.Maximise(start);
            tops.Add((start, reachedTop, fitter.Objective));
        }

        var (predictor, converged, _) = tops.MinBy(top => (!top.Converged, top.Objective));

        new Identification(shape, data).Apply(predictor);
        return new(
            shape,
            data,
            predictor,
            fitter.FreeParameters + (shape.HasFittedPivot ? 1 : 0),
            converged ? null : DataSufficiency.ExplainFailure(shape, data, predictor)
        );
    }
}
