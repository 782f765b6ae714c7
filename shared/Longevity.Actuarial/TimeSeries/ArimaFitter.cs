using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.TimeSeries;

/// <summary>
/// Maximises over the partial autocorrelations of both polynomials, so that every model tried is stationary and
/// invertible.
/// </summary>
internal static class ArimaFitter
{
    private const double Largest = 0.9999,
        Edge = 0.995;

    public static Arima Fit(Series series, ArimaOrder order)
    {
        // Mixed models have several optima, so each coordinate also starts from either side.
        var count = order.P + order.Q;
        var sides =
            from i in Enumerable.Range(0, order.Q > 0 ? count : 0)
            from side in (double[])[-1, 1]
            select Enumerable.Range(0, count).Select(j => j == i ? side : 0).ToArray();
        return Fit(series, order, [new double[count], .. sides]);
    }

    public static Arima Refit(Series series, Arima earlier)
    {
        var partials = Partials(earlier.Coefficients, earlier.Order);
        var start = Array.ConvertAll(partials, partial => Math.Atanh(Math.Clamp(partial / Largest, -Edge, Edge)));
        return Fit(series, earlier.Order, [start]);
    }

    /// <summary>
    /// The order of differencing stays 1, since likelihoods of different orders cannot be compared. Models on the edge
    /// are passed over.
    /// </summary>
    public static Arima ChooseByBic(Series series)
    {
        var changes = series.Weights.Count(weight => weight > 0) - 1;
        var orders =
            from p in Enumerable.Range(0, 3)
            from q in Enumerable.Range(0, 3)
            where p + q == 0 || changes >= 5 * (p + q + 1)
            select new ArimaOrder(p, 1, q);
        return orders
            .Select(order => Fit(series, order))
            .Where(fit => fit.CoefficientRoot is not null)
            .MinBy(fit => fit.Bic)!;
    }

    private static Arima Fit(Series series, ArimaOrder order, double[][] starts)
    {
        var likelihood = new ArimaLikelihood(series, order);
        var ends = new List<(double Objective, double[] Coefficients)>();
        foreach (var point in starts)
        {
            var lowest = LocalMinimiser.Minimise(free => likelihood.At(Coefficients(free, order)), point);
            ends.Add((lowest, Coefficients(point, order)));
        }

        // With a constant, the likelihood often piles up where a root is on the unit circle; an optimum inside is the
        // better model.
        var (objective, coefficients) = ends.MinBy(end => (IsOnEdge(end.Coefficients, order), end.Objective));
        if (!double.IsFinite(objective))
        {
            throw new CalculationException(
                $"{order} cannot be fitted to this effect. Lower the order, or use 'random-walk'."
            );
        }
        var root = IsOnEdge(coefficients, order)
            ? null
            : Covariance.RootOfInverse(
                LocalMinimiser.Derivatives(likelihood.At, coefficients, objective, 1e-4).Hessian
            );
        return likelihood.Complete(coefficients, root);
    }

    private static double[] Coefficients(double[] free, ArimaOrder order)
    {
        var coefficients = Array.ConvertAll(free, value => Largest * Math.Tanh(value));
        Stationarity.FromPartials(coefficients.AsSpan(0, order.P));
        Stationarity.FromPartials(coefficients.AsSpan(order.P));
        Kernels.Rescale(coefficients.AsSpan(order.P), 0, -1);
        return coefficients;
    }

    private static double[] Partials(double[] coefficients, ArimaOrder order) =>
        [
            .. Stationarity.Partials(coefficients.AsSpan(0, order.P)) ?? [.. Enumerable.Repeat(1.0, order.P)],
            .. Stationarity.Partials([.. coefficients.Skip(order.P).Select(value => -value)])
                ?? [.. Enumerable.Repeat(1.0, order.Q)],
        ];

    private static bool IsOnEdge(double[] coefficients, ArimaOrder order) =>
        Array.Exists(Partials(coefficients, order), partial => Math.Abs(partial) > Edge);
}
