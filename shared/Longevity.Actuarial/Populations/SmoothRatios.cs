using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Populations;

/// <summary>Actual over expected deaths at each age, pooled with its neighbours by a normal kernel.</summary>
internal static class SmoothRatios
{
    // In years of age. Wide enough to hold about seven ages' deaths.
    private const double Width = 3;

    private const int Reach = (int)(4 * Width) - 1;

    // From that many ages below to as many above.
    private static readonly double[] Kernel =
    [
        .. Enumerable.Range(-Reach, (2 * Reach) + 1).Select(apart => Math.Exp(-0.5 * Math.Pow(apart / Width, 2))),
    ];

    /// <param name="prior">Deaths that are added to both sides, which draws a ratio on few deaths towards 1.</param>
    public static double[] Of(ReadOnlySpan<double> actual, ReadOnlySpan<double> expected, double prior)
    {
        var ratios = new double[actual.Length];
        for (var x = 0; x < ratios.Length; x++)
        {
            var first = Math.Max(x - Reach, 0);
            var near = first..Math.Min(x + Reach + 1, ratios.Length);
            var weights = Kernel.AsSpan(first - x + Reach);
            ratios[x] = (prior + Kernels.Dot(actual[near], weights)) / (prior + Kernels.Dot(expected[near], weights));
        }

        return ratios;
    }
}
