using Longevity.Actuarial.Populations;
using MathNet.Numerics;

namespace Longevity.Actuarial.Models;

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
