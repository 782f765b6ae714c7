namespace Longevity.Actuarial.Models;

/// <summary>How well a predictor explains the cells that have weight.</summary>
/// <param name="LogLikelihood">
/// With its constants; the gamma function stands in for factorials of fractional deaths.
/// </param>
public sealed record GoodnessOfFit(int Cells, int Parameters, double Deviance, double LogLikelihood)
{
    public double Aic => (2 * Parameters) - (2 * LogLikelihood);

    public double Bic => (Parameters * Math.Log(Cells)) - (2 * LogLikelihood);

    /// <summary>
    /// The deviance for each degree of freedom: 1 if chance alone explains the residuals. Null when there are none.
    /// </summary>
    public double? Dispersion => Cells > Parameters ? Deviance / (Cells - Parameters) : null;

    internal static GoodnessOfFit Of(WeightedData data, Predictor predictor, int parameters)
    {
        var cells = 0;
        var deviance = 0.0;
        var logLikelihood = 0.0;
        foreach (var (age, year) in data.Cells())
        {
            var cell = CellFit.Of(data.Data, predictor, age, year);
            cells++;
            deviance += data.Weights[age, year] * cell.Deviance;
            logLikelihood += data.Weights[age, year] * cell.LogLikelihood;
        }

        return new(cells, parameters, deviance, logLikelihood);
    }
}
