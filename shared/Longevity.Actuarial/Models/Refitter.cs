using Longevity.Actuarial.Models.Newton;

namespace Longevity.Actuarial.Models;

/// <summary>
/// Fits one model again and again to other deaths in the same cells, always from the same start and in the same memory.
/// </summary>
internal sealed class Refitter
{
    // From a nearby optimum a few iterations suffice; many more mean that there is none.
    private const int MostIterations = 60;
    private readonly ModelFit start;
    private readonly NewtonFitter fitter;
    private readonly Identification identification;

    /// <param name="start">The cells, and the parameters to start from.</param>
    public Refitter(ModelFit start)
    {
        this.start = start;
        Fit = start with { Predictor = start.Predictor.Copy(), Data = start.Data.WithOwnDeaths() };
        fitter = new(start.Shape, start.Data) { MostIterations = MostIterations };
        fitter.KeepInformationAt(start.Predictor);
        identification = new(start.Shape, start.Data);
    }

    /// <summary>The last refit. Its deaths are for the caller to change before the next.</summary>
    public ModelFit Fit { get; }

    /// <summary>False if there is no optimum.</summary>
    public bool Refit()
    {
        start.Predictor.CopyTo(Fit.Predictor);
        fitter.Load(Fit.Data);
        var converged = start.Shape.PivotWithin is { } reach
            ? new PivotSearch(fitter, Fit.Predictor, reach).Refine()
            : fitter.MaximiseNearby(Fit.Predictor);
        if (converged)
            identification.Apply(Fit.Predictor);
        return converged;
    }
}
