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
        var predictor = StartingValues.For(model, data, fitter);
        var converged = fitter.Maximise(predictor);
        Identification.Apply(shape, data, predictor);
        return new(shape, data, predictor, fitter.FreeParameters, converged ? null : DataSufficiency.ExplainFailure(shape, data, predictor));
    }
}
