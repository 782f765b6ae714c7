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

    internal static GoodnessOfFit Of(WeightedData data, Predictor predictor, int parameters) =>
        Sum(data, predictor, parameters, withLikelihood: true);

    /// <summary>The <see cref="Dispersion"/> alone, which costs about half as much.</summary>
    internal static double? DispersionOf(WeightedData data, Predictor predictor, int parameters) =>
        Sum(data, predictor, parameters, withLikelihood: false).Dispersion;

    private static GoodnessOfFit Sum(WeightedData data, Predictor predictor, int parameters, bool withLikelihood)
    {
        var cells = 0;
        var deviance = 0.0;
        var logLikelihood = 0.0;
        for (var year = data.Years.First; year <= data.Years.Last; year++)
        {
            var weights = data.Weights.InYear(year);
            for (var x = 0; x < weights.Length; x++)
            {
                if (!(weights[x] > 0))
                    continue;
                var cell = CellFit.Of(data.Data, predictor, data.Ages.First + x, year);
                cells++;
                deviance += weights[x] * cell.Deviance;
                logLikelihood += withLikelihood ? weights[x] * cell.LogLikelihood : 0;
            }
        }

        return new(cells, parameters, deviance, logLikelihood);
    }
}
