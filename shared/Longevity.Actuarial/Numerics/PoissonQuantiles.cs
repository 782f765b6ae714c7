using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace Longevity.Actuarial.Numerics;

/// <summary>
/// The Poisson count at the same probability as a standard normal z. It is exact: the Cornish-Fisher expansion serves
/// only where its error cannot change the count (Giles 2016, Algorithm 955), and the distribution decides the rest.
/// </summary>
internal static class PoissonQuantiles
{
    // The expansion's error is within its bound from this mean, while z² is at most this share of the mean.
    private const double LeastMean = 4,
        Reach = 0.5;

    // Below it, adding probabilities from 0 is quicker than a search.
    private const double LeastSearched = 60;

    public static double At(double mean, double z)
    {
        var count = Expanded(new(mean), new(z))[0];
        return count >= 0 ? count : Exact(mean, z);
    }

    /// <summary>Replaces each z by its count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void At(ReadOnlySpan<double> means, Span<double> values)
    {
        means = means[..values.Length];
        var cell = 0;
        for (; cell <= values.Length - Vector<double>.Count; cell += Vector<double>.Count)
        {
            var z = Kernels.Load(values, cell);
            var counts = Expanded(Kernels.Load(means, cell), z);
            Kernels.Store(counts, values, cell);
            if (Vector.LessThanAny(counts, Vector<double>.Zero))
                Settle(means[cell..], z, values[cell..]);
        }

        for (; cell < values.Length; cell++)
            values[cell] = At(means[cell], values[cell]);
    }

    // −1 where the expansion leaves the count in doubt.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Expanded(Vector<double> mean, Vector<double> z)
    {
        var deviation = Vector.SquareRoot(mean);
        var perDeviation = Vector<double>.One / deviation;
        var square = z * z;
        var secondOrder = (square + new Vector<double>(2)) * (1.0 / 6);
        var thirdOrder = secondOrder * z * perDeviation * (-1.0 / 12);
        var point = mean + (deviation * z) + secondOrder + thirdOrder;
        var error = ((square * (square + new Vector<double>(2))) + new Vector<double>(4)) * (1.0 / 160);
        error *= perDeviation * perDeviation;

        var count = Vector.Floor(point + error);
        var isSure =
            Vector.GreaterThan(point - error, count)
            & Vector.GreaterThanOrEqual(mean, new(LeastMean))
            & Vector.LessThanOrEqual(square, mean * Reach);
        return Vector.ConditionalSelect(isSure, count, new Vector<double>(-1));
    }

    private static void Settle(ReadOnlySpan<double> means, Vector<double> z, Span<double> counts)
    {
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            if (counts[lane] < 0)
                counts[lane] = Exact(means[lane], z[lane]);
        }
    }

    private static double Exact(double mean, double z)
    {
        if (!(mean > 0))
            return 0;
        if (double.IsInfinity(mean))
            return mean;
        var level = Normal.CDF(0, 1, z);
        return mean < LeastSearched ? Summed(mean, level) : Searched(mean, z, level);
    }

    // Rounding can leave the sum a little short of 1, so it ends where its terms no longer add to it.
    private static double Summed(double mean, double level)
    {
        var count = 0;
        var probability = Math.Exp(-mean);
        for (var upToCount = probability; upToCount < level && probability > 1e-17 * upToCount; )
        {
            count++;
            probability *= mean / count;
            upToCount += probability;
        }

        return count;
    }

    private static double Searched(double mean, double z, double level)
    {
        var count = Math.Max(Math.Floor(mean + (Math.Sqrt(mean) * z) + (((z * z) + 2) / 6)), 0);
        while (Poisson.CDF(mean, count) < level)
            count++;
        while (count > 0 && Poisson.CDF(mean, count - 1) >= level)
            count--;
        return count;
    }
}
