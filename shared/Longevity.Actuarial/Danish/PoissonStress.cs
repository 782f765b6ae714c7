using MathNet.Numerics.Distributions;

namespace Longevity.Actuarial.Danish;

/// <summary>The form of the unsystematic stress. The equations are Jarner and Møller's.</summary>
internal enum PoissonMethod
{
    /// <summary>Equation 23: 2.6 / √(5H), with H the deaths that the benchmark expects in five years.</summary>
    Expected,

    /// <summary>Equation 26: the same with the observed deaths.</summary>
    Observed,

    /// <summary>Equations 27 to 29: the conditional mean and deviation of next year's estimate.</summary>
    Conditional,

    /// <summary>Equations 27, 30 and 25: the same, if the expected deaths are the same each year.</summary>
    ConditionalLevel,
}

/// <summary>A company's deaths year by year, both sexes together.</summary>
/// <param name="Expected">On the benchmark, with one more year at the end.</param>
internal sealed record DeathRecord(double[] Observed, double[] Expected)
{
    /// <summary>H.</summary>
    public double TotalExpected => Expected[..^1].Sum();

    /// <summary>
    /// The fall in the intensity. A window of other than five years has its own length in place of the 5.
    /// </summary>
    public double Stress(PoissonMethod method)
    {
        var years = Observed.Length;
        var deaths = Observed.Sum();
        var kept = Observed[1..].Sum();
        return method switch
        {
            PoissonMethod.Expected => PoissonStress.Of(TotalExpected, years),
            PoissonMethod.Observed => PoissonStress.Of(deaths, years),
            PoissonMethod.Conditional => Conditional(deaths, kept),
            _ => 1 - (kept / deaths) - (1.0 / years) + PoissonStress.Of(deaths, years),
        };
    }

    // Next year's deaths in the window, at the 0.5% point and in units of the company's estimated level.
    private double Conditional(double deaths, double kept)
    {
        var mean = (TotalExpected * kept / deaths) + Expected[^1];
        var deviation = Math.Sqrt(Expected[^1] * TotalExpected / deaths);
        var lowest = mean - (PoissonStress.Quantile * deviation);
        return 1 - (lowest / Expected[1..].Sum());
    }
}

internal static class PoissonStress
{
    /// <summary>The paper's rounding of the normal 99.5% point.</summary>
    internal const double Quantile = 2.6;

    /// <summary>2.6 / √(5H).</summary>
    public static double Of(double deaths, int years = 5) => Quantile / Math.Sqrt(years * deaths);

    /// <summary>
    /// Table 6: the probability that observed over expected deaths is further from a company's true level than 1 is.
    /// It is the chance that <see cref="PoissonMethod.Observed"/> does worse than <see cref="PoissonMethod.Expected"/>.
    /// </summary>
    public static double ChanceThatObservedIsWorse(double expectedDeaths, double level)
    {
        var mean = level * expectedDeaths;
        var gap = (Math.Abs(1 - level) * expectedDeaths) + 1e-9;
        var below = Math.Ceiling(mean - gap) - 1;
        return (below < 0 ? 0 : Poisson.CDF(mean, below)) + 1 - Poisson.CDF(mean, Math.Floor(mean + gap));
    }
}
