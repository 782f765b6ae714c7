using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.TimeSeries;

/// <summary>An autoregression is stationary exactly when its partial autocorrelations lie inside (−1, 1).</summary>
internal static class Stationarity
{
    /// <summary>The Durbin-Levinson recursion, in place: partial autocorrelations become coefficients.</summary>
    public static void FromPartials(Span<double> values)
    {
        Span<double> earlier = stackalloc double[values.Length];
        for (var k = 1; k < values.Length; k++)
        {
            values[..k].CopyTo(earlier);
            for (var j = 0; j < k; j++)
                values[j] -= values[k] * earlier[k - 1 - j];
        }
    }

    /// <summary>The recursion backwards; null if the coefficients are not stationary.</summary>
    public static double[]? Partials(ReadOnlySpan<double> coefficients)
    {
        double[] values = [.. coefficients];
        Span<double> later = stackalloc double[values.Length];
        for (var k = values.Length - 1; k >= 0; k--)
        {
            if (!(Math.Abs(values[k]) < 1))
                return null;
            values.CopyTo(later);
            for (var j = 0; j < k; j++)
                values[j] = (later[j] + (later[k] * later[k - 1 - j])) / (1 - (later[k] * later[k]));
        }

        return values;
    }

    /// <summary>
    /// Draws from N(estimates, RRᵀ) until the draw is stationary. If hardly any is, the estimates serve.
    /// </summary>
    public static double[] Draw(
        double[] estimates,
        double[][] root,
        RandomNumbers random,
        Func<double[], bool> isStationary
    )
    {
        var drawn = new double[estimates.Length];
        for (var attempt = 0; attempt < 1_000; attempt++)
        {
            Covariance.Draw(root, random, drawn);
            Kernels.AddScaled(drawn, 1, estimates);
            if (isStationary(drawn))
                return drawn;
        }

        return estimates;
    }
}
