using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Longevity.Actuarial.Numerics;

/// <summary>The simulated values of one measure.</summary>
public sealed class Sample
{
    /// <summary>With fewer values than this beyond it, a quantile and its stated error are mostly chance.</summary>
    internal const int FewestInTail = 10;

    private const double Normal975 = 1.959963984540054;
    private readonly double[] sorted;

    /// <summary>Takes the array over, and sorts it.</summary>
    public Sample(double[] values)
    {
        if (values.Length < 2 || !Array.TrueForAll(values, double.IsFinite))
        {
            throw new CalculationException(
                "The simulation did not give at least two finite values. Check the basis's fit and projection."
            );
        }
        sorted = values;
        Array.Sort(sorted);
        (Mean, StandardDeviation) = ArrayStatistics.MeanStandardDeviation(sorted);
    }

    public int Count => sorted.Length;

    public double Mean { get; }

    public double StandardDeviation { get; }

    /// <summary>Whether each value stands for the middle of its own equal share of the distribution.</summary>
    internal bool IsStratified
    {
        get => field || Strata is not null;
        init;
    }

    /// <summary>Where some of the chance repeats, as a few scenarios do over many paths, how many values are independent.</summary>
    internal int Independent { get; init; } = int.MaxValue;

    /// <summary>What gives a stratified sample's errors. Without it they are a plain sample's, which are larger.</summary>
    internal Stratification? Strata { get; init; }

    /// <summary>Linear between order statistics: Hyndman and Fan's type 7, R's default, or type 5 for strata.</summary>
    public double Quantile(double level) =>
        SortedArrayStatistics.QuantileCustom(
            sorted,
            Math.Clamp(level, 0, 1),
            IsStratified ? QuantileDefinition.R5 : QuantileDefinition.R7
        );

    /// <summary>A distribution-free 95% interval: the number of values below a quantile is binomial.</summary>
    public (double Lower, double Upper) QuantileInterval(double level)
    {
        if (Strata?.StandardError(level) is { } error)
            return (Quantile(level) - (Normal975 * error), Quantile(level) + (Normal975 * error));
        var margin = Normal975 * Math.Sqrt(level * (1 - level) / Math.Min(Count, Independent));
        return (Quantile(level - margin), Quantile(level + margin));
    }

    /// <summary>The Monte Carlo error of a quantile, from the width of its interval.</summary>
    public double StandardError(double level)
    {
        var (lower, upper) = QuantileInterval(level);
        return (upper - lower) / (2 * Normal975);
    }

    /// <summary>The mean of the highest 1 − level of the values.</summary>
    public double ExpectedShortfall(double level)
    {
        var tail = (1 - level) * Count;
        var whole = Math.Min((int)tail, Count - 1);
        var ofWholeValues = Kernels.Sum(sorted.AsSpan(Count - whole));
        var ofPartValue = (tail - whole) * sorted[Count - whole - 1];
        return (ofWholeValues + ofPartValue) / tail;
    }

    /// <summary>The probability of a value up to some amount.</summary>
    /// <param name="noise">The standard deviation of an independent normal amount that is added to each value.</param>
    internal double ShareUpTo(double amount, double noise = 0) =>
        sorted.Average(value =>
            noise > 0 ? Normal.CDF(value, noise, amount)
            : value <= amount ? 1
            : 0
        );

    /// <summary>How many values put <see cref="FewestInTail"/> beyond a level, in the nearer tail.</summary>
    internal static int CountToReach(double level) =>
        (int)Math.Min(Math.Round(FewestInTail / Math.Min(level, 1 - level)), int.MaxValue);

    /// <summary>
    /// Bars of equal width over all but the extreme 0.02% at each end, with each bar's share of all values.
    /// </summary>
    internal Histogram Histogram(int bars)
    {
        var start = Quantile(0.0002);
        var end = Quantile(0.9998);
        var width = (end - start) / bars;
        if (width <= 0)
            return new(start, 0, [1]);
        var shares = new double[bars];
        foreach (var value in sorted.Where(value => value >= start && value <= end))
            shares[Math.Min((int)((value - start) / width), bars - 1)]++;
        return new(start, width, [.. shares.Select(count => count / Count)]);
    }
}

internal sealed record Histogram(double Start, double Width, IReadOnlyList<double> Shares);
