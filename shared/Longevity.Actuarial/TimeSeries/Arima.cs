using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.TimeSeries;

public readonly record struct ArimaOrder(int P, int D, int Q)
{
    public override string ToString() => $"arima({P},{D},{Q})";
}

/// <summary>
/// One fitted series. With w its d-th difference: w(t) − μ = Σ φᵢ (w(t − i) − μ) + ε(t) + Σ θⱼ ε(t − j).
/// </summary>
/// <param name="Coefficients">φ, then θ.</param>
/// <param name="CoefficientRoot">
/// R with RRᵀ the coefficients' asymptotic covariance; null where the optimum is on the edge or flat.
/// </param>
/// <param name="Recent">The last p values of w, newest first.</param>
/// <param name="Carry">What past innovations add to each of the next q values.</param>
/// <param name="Levels">The last value of the series, then of its first difference, as far as d reaches.</param>
/// <param name="Residuals">Standardised innovations, zero where nothing was observed.</param>
internal sealed record Arima(
    ArimaOrder Order,
    double[] Coefficients,
    double[][]? CoefficientRoot,
    double Mean,
    double MeanError,
    double Sigma,
    double[] Recent,
    double[] Carry,
    double[] Levels,
    double[] Residuals,
    double Bic
)
{
    internal SeriesSummary Summary()
    {
        var drift = Order.D switch
        {
            0 => 0,
            1 => Mean,
            _ => Levels[1],
        };
        var constant = Order.D switch
        {
            0 => "mean",
            1 => "drift",
            _ => "constant",
        };
        var caveat = CoefficientRoot is null
            ? $"{Order} has a root on or near the unit circle, or a flat likelihood, "
                + "so its coefficients have no standard errors and are not redrawn. Choose a lower order."
            : null;
        Coefficient[] estimates = [Coefficient.Of(constant, Mean, MeanError), .. Coefficients.Select(Describe)];
        return new(Order.ToString(), drift, Sigma, estimates, caveat);

        Coefficient Describe(double value, int i)
        {
            var name = i < Order.P ? $"ar{i + 1}" : $"ma{i - Order.P + 1}";
            return Coefficient.Of(name, value, CoefficientRoot is null ? null : Kernels.Norm(CoefficientRoot[i]));
        }
    }

    /// <summary>Coefficients from their asymptotic normal, drawn again until they are stationary.</summary>
    internal double[] DrawCoefficients(RandomNumbers random) =>
        CoefficientRoot is null
            ? Coefficients
            : Stationarity.Draw(Coefficients, CoefficientRoot, random, drawn =>
                Stationarity.Partials(drawn.AsSpan(0, Order.P)) is not null
            );

    /// <param name="values">Holds the innovations on the way in, and the series on the way out.</param>
    internal void Project(Span<double> values, double[] coefficients, double mean)
    {
        var (p, d, q) = Order;
        Span<double> recent = [.. Recent],
            carry = [.. Carry, 0],
            levels = [.. Levels];
        for (var step = 0; step < values.Length; step++)
        {
            var next = mean + carry[0] + values[step];
            for (var j = 0; j < q; j++)
                carry[j] = carry[j + 1] + (coefficients[p + j] * values[step]);
            for (var i = 0; i < p; i++)
                next += coefficients[i] * (recent[i] - mean);
            for (var i = p - 1; i >= 0; i--)
                recent[i] = i == 0 ? next : recent[i - 1];

            // Undoes the differencing.
            for (var i = d - 1; i >= 0; i--)
            {
                levels[i] += next;
                next = levels[i];
            }

            values[step] = next;
        }
    }
}
