using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Economies;

/// <summary>Today's curves by year from the valuation date. Every economy is told as its distance from them.</summary>
/// <param name="Forwards">Interest in each year from 0, continuously compounded.</param>
/// <param name="Inflation">The rate of the economy's index in each year, of which the first is at place 1.</param>
internal sealed record TodaysCurves(double[] Forwards, double[] Inflation)
{
    public int Years => Forwards.Length;

    /// <param name="inflation">Spot rates, compounded yearly.</param>
    /// <param name="margin">Is added to each year's rate of inflation.</param>
    public static TodaysCurves Of(YieldCurve interest, YieldCurve inflation, double margin, int years) =>
        new(
            [.. Enumerable.Range(0, years).Select(year => Math.Log(Growth(interest, year)))],
            [0, .. Enumerable.Range(0, years).Select(year => Growth(inflation, year) - 1 + margin)]
        );

    private static double Growth(YieldCurve curve, int year) => curve.Discount(year) / curve.Discount(year + 1);
}

/// <summary>An economy at the end of a year.</summary>
internal sealed class Markets(int years)
{
    /// <summary>How many years have passed since the valuation date.</summary>
    public int Year { get; set; }

    /// <summary>What growth assets returned in the year.</summary>
    public double Growth { get; set; }

    /// <summary>Each year's forward rate less today's, continuously compounded. Those of past years mean nothing.</summary>
    public double[] Shifts { get; } = new double[years];

    /// <summary>
    /// Each year's inflation less what is expected today, from place 1. It is realised up to <see cref="Year"/>, and
    /// expected after it.
    /// </summary>
    public double[] Surprises { get; } = new double[years + 1];
}

/// <summary>Interest, inflation and the return on growth assets, path by path.</summary>
internal interface IEconomy
{
    /// <summary>The end of the first year with nothing left to chance.</summary>
    Markets CentralFirstYear();

    /// <summary>The end of each year in turn, from the first. Each overwrites the one before.</summary>
    IEnumerable<Markets> Path(PathSeed seed);
}
