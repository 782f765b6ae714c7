using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Danish;

/// <summary>
/// Finds the level and trend stress that matches a rise in life expectancy by age (Jarner and Møller, section 4.2).
/// </summary>
internal sealed class StressCalibration
{
    /// <summary>The search runs from no stress up to these, in steps of 0.5%.</summary>
    public const double HighestLevel = 0.3,
        HighestTrend = 0.5;
    private const int StepsInOne = 200;
    private static readonly AgeRange Relevant = new(30, 90);
    private readonly BenchmarkCurve current;

    public StressCalibration(BenchmarkCurve current)
    {
        this.current = current;
        current.LifeExpectancies(1, DanishBenchmark.MaxAge, Expected);
    }

    /// <summary>Next year's life expectancies on the current benchmark: equation 9.</summary>
    public double[] Expected { get; } = new double[BenchmarkUpdates.Ages];

    /// <summary>Equation 11.</summary>
    public double[] Increase(double level, double trend)
    {
        var increase = new double[BenchmarkUpdates.Ages];
        current.Stressed(level, trend).LifeExpectancies(1, DanishBenchmark.MaxAge, increase);
        Kernels.AddScaled(increase, -1, Expected);
        return increase;
    }

    /// <summary>Equation 12: least squares over ages 30 to 90.</summary>
    public (double Level, double Trend) Search(double[] increase)
    {
        var stresses =
            from level in Steps(HighestLevel)
            from trend in Steps(HighestTrend)
            select (Level: level, Trend: trend);
        return stresses.MinBy(stress => Distance(Increase(stress.Level, stress.Trend), increase));
    }

    private static double Distance(double[] one, double[] other) =>
        Kernels.Distance(one.AsSpan(Relevant.First, Relevant.Count), other.AsSpan(Relevant.First, Relevant.Count));

    private static IEnumerable<double> Steps(double highest) =>
        Enumerable.Range(0, (int)Math.Round(highest * StepsInOne) + 1).Select(step => (double)step / StepsInOne);
}
