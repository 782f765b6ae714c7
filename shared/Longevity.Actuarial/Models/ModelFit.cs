namespace Longevity.Actuarial.Models;

/// <summary>A model fitted to one sex.</summary>
/// <param name="Parameters">The number of free parameters, after the constraints.</param>
/// <param name="Failure">Why there is no optimum and what to change, or null when the fit converged.</param>
public sealed record ModelFit(ModelShape Shape, WeightedData Data, Predictor Predictor, int Parameters, string? Failure)
{
    public bool Converged => Failure is null;

    public GoodnessOfFit Goodness() => GoodnessOfFit.Of(Data, Predictor, Parameters);
}
