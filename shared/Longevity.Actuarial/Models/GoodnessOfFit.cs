using Longevity.Actuarial.Populations;
using MathNet.Numerics;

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

/// <summary>Observed against fitted deaths in one cell.</summary>
/// <param name="Exposure">Central under the log link, initial under the logit link.</param>
internal readonly record struct CellFit(Link Link, double Deaths, double Exposure, double Expected)
{
    /// <summary>Poisson under the log link, binomial under the logit link.</summary>
    public double Deviance
    {
        get
        {
            var rest = Link == Link.Log ? Expected - Deaths : LogRatio(Survivors, Exposure - Expected);
            return 2 * (LogRatio(Deaths, Expected) + rest);
        }
    }

    public double LogLikelihood
    {
        get
        {
            if (Link == Link.Log)
                return (Deaths * Math.Log(Expected)) - Expected - LogFactorial(Deaths);
            var q = Expected / Exposure;
            var kernel = (Deaths * Math.Log(q)) + (Survivors * Math.Log(1 - q));
            return kernel + LogFactorial(Exposure) - LogFactorial(Deaths) - LogFactorial(Survivors);
        }
    }

    private double Survivors => Exposure - Deaths;

    public static CellFit Of(MortalityData data, Predictor predictor, int age, int year)
    {
        var deaths = data.Deaths[age, year];
        var exposure = ExposureUnder(predictor.Link, deaths, data.Exposure[age, year]);
        var eta = predictor.At(age, year);
        return new(
            predictor.Link,
            deaths,
            exposure,
            exposure * (predictor.Link == Link.Log ? Math.Exp(eta) : SpecialFunctions.Logistic(eta))
        );
    }

    /// <summary>
    /// At the highest ages deaths can exceed E + D/2; those who died were alive at the start, so it is at least D.
    /// </summary>
    public static double ExposureUnder(Link link, double deaths, double central) =>
        link == Link.Log ? central : Math.Max(central + (deaths / 2), deaths);

    private static double LogRatio(double observed, double expected) =>
        observed > 0 ? observed * Math.Log(observed / expected) : 0;

    private static double LogFactorial(double count) => SpecialFunctions.GammaLn(count + 1);
}
