using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.TimeSeries;

/// <summary>
/// The exact Gaussian likelihood of an ARIMA model, with its constant and variance profiled out. A value with no weight
/// is a regressor that is integrated out, which is exact too (Gómez, Maravall and Peña, 1999).
/// </summary>
internal sealed class ArimaLikelihood
{
    private readonly ArimaOrder order;
    private readonly double[] values;
    private readonly int[] gaps;

    // The differenced gap indicators, the constant, then the differenced series.
    private readonly double[][] columns,
        whitened;
    private readonly ArmaFilter filter;
    private readonly SymmetricMatrix products;

    public ArimaLikelihood(Series series, ArimaOrder order)
    {
        this.order = order;
        var first = Math.Max(Array.FindIndex(series.Weights, weight => weight > 0), 0);
        values = series.Shrunk().Values[first..];
        gaps = [.. Enumerable.Range(0, values.Length).Where(t => series.Weights[first + t] == 0)];
        Observations = values.Length - gaps.Length - order.D;
        if (Observations < order.P + order.Q + 2)
        {
            throw new UnsuitableInputException(
                $"{order} needs at least {order.P + order.Q + order.D + 2} values with weight, "
                    + $"and there are {Observations + order.D}. Widen 'years' or lower the order."
            )
            {
                Keys = ["years"],
            };
        }
        var length = values.Length - order.D;
        columns =
        [
            .. gaps.Select(gap => Difference([.. values.Select((_, t) => t == gap ? 1.0 : 0)], order.D)),
            [.. Enumerable.Repeat(1.0, length)],
            Difference(values, order.D),
        ];
        whitened = Array.ConvertAll(columns, _ => new double[length]);
        filter = new(order, length);
        products = new(columns.Length);
    }

    public int Observations { get; }

    /// <summary>Minus the log-likelihood.</summary>
    public double At(double[] coefficients)
    {
        var logDeterminant = filter.Prepare(coefficients);
        for (var i = 0; i < columns.Length; i++)
        {
            filter.Whiten(columns[i], whitened[i]);
            for (var j = 0; j <= i; j++)
                products[i, j] = Kernels.Dot(whitened[i], whitened[j]);
        }

        // A series on a perfect line has no innovations at all.
        ref var squares = ref products[columns.Length - 1, columns.Length - 1];
        squares = (squares * (1 + 1e-12)) + 1e-200;
        if (!products.Factorise())
            return double.PositiveInfinity;
        for (var i = 0; i < gaps.Length; i++)
            logDeterminant += 2 * Math.Log(products[i, i]);
        return ((Observations * (1 + Math.Log(2 * Math.PI * squares * squares / Observations))) + logDeterminant) / 2;
    }

    /// <summary>The model at these coefficients, with its state at the end of the series.</summary>
    public Arima Complete(double[] coefficients, double[][]? coefficientRoot)
    {
        var objective = At(coefficients);
        var last = columns.Length - 1;
        var sigma = products[last, last] / Math.Sqrt(Observations);
        var regression = new double[columns.Length];
        regression[last] = -products[last, last];
        products.SolveUpper(regression);
        var mean = regression[last - 1];

        double[] filled = [.. values];
        for (var i = 0; i < gaps.Length; i++)
            filled[gaps[i]] -= regression[i];
        var changes = Difference(filled, order.D);
        var residuals = new double[changes.Length];
        filter.Whiten([.. changes.Select(change => change - mean)], residuals);
        double[] recent = [.. changes.Reverse().Take(order.P)];
        double[] carry = [.. Enumerable.Range(0, order.Q).Select(j => filter.State[j] - AutoregressivePart(j))];
        double[] levels = [.. Enumerable.Range(0, order.D).Select(times => Difference(filled, times)[^1])];
        var meanError = sigma / products[last - 1, last - 1];

        // The constant and the variance are parameters too.
        var bic = (2 * objective) + ((coefficients.Length + 2) * Math.Log(Observations));
        return new(order, coefficients, coefficientRoot, mean, meanError, sigma, recent, carry, levels, residuals, bic);

        double AutoregressivePart(int ahead) =>
            Enumerable
                .Range(ahead, Math.Max(order.P - ahead, 0))
                .Sum(i => coefficients[i] * (recent[i - ahead] - mean));
    }

    private static double[] Difference(double[] series, int times)
    {
        if (times == 0)
            return series;
        var changes = new double[series.Length - 1];
        TensorPrimitives.Subtract(series.AsSpan(1), series.AsSpan(0, changes.Length), changes);
        return Difference(changes, times - 1);
    }
}
