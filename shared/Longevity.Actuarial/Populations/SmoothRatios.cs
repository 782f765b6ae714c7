namespace Longevity.Actuarial.Populations;

/// <summary>Actual over expected deaths at each age, pooled with its neighbours by a normal kernel.</summary>
internal static class SmoothRatios
{
    // In years of age. Wide enough to hold about seven ages' deaths.
    private const double Width = 3;

    private static readonly double[] Kernel =
    [
        .. Enumerable.Range(0, (int)(4 * Width)).Select(apart => Math.Exp(-0.5 * Math.Pow(apart / Width, 2))),
    ];

    /// <param name="prior">Deaths that are added to both sides, which draws a ratio on few deaths towards 1.</param>
    public static double[] Of(ReadOnlySpan<double> actual, ReadOnlySpan<double> expected, double prior)
    {
        var ratios = new double[actual.Length];
        for (var x = 0; x < ratios.Length; x++)
        {
            var above = prior;
            var below = prior;
            for (
                var near = Math.Max(x - Kernel.Length + 1, 0);
                near < Math.Min(x + Kernel.Length, ratios.Length);
                near++
            )
            {
                above += Kernel[Math.Abs(near - x)] * actual[near];
                below += Kernel[Math.Abs(near - x)] * expected[near];
            }

            ratios[x] = above / below;
        }

        return ratios;
    }
}
