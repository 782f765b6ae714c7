using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Measures;

/// <summary>
/// Weights for an average of forecasts, from their errors (Kessy, Sherris, Villegas and Ziveyi, 2022).
/// </summary>
internal static class Stacking
{
    private const int MostSweeps = 10_000;

    /// <summary>The weights, none negative and adding up to 1, whose mean error has the least sum of squares.</summary>
    /// <param name="errors">Each forecast's, in the same cells.</param>
    public static double[] Weights(IReadOnlyList<double[]> errors)
    {
        double[][] products = [.. errors.Select(one => errors.Select(other => Kernels.Dot(one, other)).ToArray())];
        var weights = Array.ConvertAll(products, _ => 1.0 / errors.Count);

        // The problem is convex, so the best transfer between each pair in turn leads to its minimum.
        for (var sweep = 0; sweep < MostSweeps; sweep++)
        {
            var moved = 0.0;
            for (var to = 0; to < weights.Length; to++)
            {
                for (var from = 0; from < to; from++)
                    moved += Transfer(products, weights, from, to);
            }

            if (moved < 1e-12)
                break;
        }

        return weights;
    }

    private static double Transfer(double[][] products, double[] weights, int from, int to)
    {
        var slope = Kernels.Dot(products[to], weights) - Kernels.Dot(products[from], weights);
        var curvature = products[to][to] + products[from][from] - (2 * products[from][to]);
        var amount =
            curvature > 1e-12 * products[to][to] ? Math.Clamp(-slope / curvature, -weights[to], weights[from]) : 0;
        weights[to] += amount;
        weights[from] -= amount;
        return Math.Abs(amount);
    }
}
