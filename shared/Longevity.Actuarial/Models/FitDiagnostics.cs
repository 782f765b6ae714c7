using Longevity.Actuarial.Populations;
using MathNet.Numerics.Distributions;

namespace Longevity.Actuarial.Models;

/// <summary>Where a fit departs from its data.</summary>
internal static class FitDiagnostics
{
    /// <summary>
    /// The signed root of each cell's deviance; NaN where the cell has no weight. Near N(0, 1) when the model holds.
    /// </summary>
    public static AgeYearGrid DevianceResiduals(WeightedData data, Predictor predictor) =>
        AgeYearGrid.Of(data.Ages, data.Years, (age, year) =>
            data.Weights[age, year] > 0 && CellFit.Of(data.Data, predictor, age, year) is var cell
                ? Math.Sign(cell.Deaths - cell.Expected)
                    * Math.Sqrt(data.Weights[age, year] * Math.Max(cell.Deviance, 0))
                : double.NaN
        );

    /// <summary>Wan and Bertschi's standardised residuals: (observed − fitted deaths) / √fitted.</summary>
    public static AgeYearGrid StandardisedResiduals(WeightedData data, Predictor predictor) =>
        AgeYearGrid.Of(data.Ages, data.Years, (age, year) =>
            data.Weights[age, year] > 0 && CellFit.Of(data.Data, predictor, age, year) is var cell
                ? (cell.Deaths - cell.Expected) / Math.Sqrt(cell.Expected)
                : double.NaN
        );

    /// <summary>
    /// The fitted death rate m of a cell, and the range in which 95% of observed rates would fall by chance alone.
    /// </summary>
    public static (double Lower, double Fitted, double Upper) DeathRateInterval(
        MortalityData data,
        Predictor predictor,
        int age,
        int year
    )
    {
        var cell = CellFit.Of(data, predictor, age, year);
        var exposure = data.Exposure[age, year];
        return (Deaths(0.025) / exposure, cell.Expected / exposure, Deaths(0.975) / exposure);

        double Deaths(double level)
        {
            if (cell.Expected < 200)
            {
                return Enumerable
                    .Range(0, 1000)
                    .First(count => Poisson.CDF(Math.Max(cell.Expected, 1e-12), count) >= level);
            }
            var variance = cell.Expected * (cell.Link == Link.Log ? 1 : 1 - (cell.Expected / cell.Exposure));
            return Normal.InvCDF(cell.Expected, Math.Sqrt(variance), level);
        }
    }
}
