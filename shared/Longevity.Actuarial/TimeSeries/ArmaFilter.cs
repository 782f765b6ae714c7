using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.TimeSeries;

/// <summary>
/// The Kalman filter of a stationary ARMA process with unit innovations, in Harvey's state-space form.
/// </summary>
internal sealed class ArmaFilter(ArimaOrder order, int length)
{
    private readonly int size = Math.Max(order.P, order.Q + 1);
    private readonly double[] ar = new double[Math.Max(order.P, order.Q + 1)],
        ma = new double[Math.Max(order.P, order.Q + 1)];
    private readonly double[] gains = new double[length * Math.Max(order.P, order.Q + 1)];
    private readonly double[] inverseDeviations = new double[length];

    /// <summary>The prediction of the state after the last value filtered.</summary>
    public double[] State { get; } = new double[Math.Max(order.P, order.Q + 1) + 1];

    /// <summary>
    /// Works out the gains, which do not depend on the data. Returns the log-determinant of the series' covariance.
    /// </summary>
    public double Prepare(ReadOnlySpan<double> coefficients)
    {
        coefficients[..order.P].CopyTo(ar);
        coefficients[order.P..].CopyTo(ma.AsSpan(1));
        ma[0] = 1;

        // A border of zeros stands for the state beyond the last.
        var width = size + 1;
        var logDeterminant = 0.0;
        var t = 0;
        Span<double> variance = stackalloc double[width * width];
        Stationary(variance, width);
        for (; t < length && (t <= size || variance[0] > 1 + 1e-12); t++)
        {
            var error = variance[0];
            var gain = t * size;
            logDeterminant += Math.Log(error);
            inverseDeviations[t] = 1 / Math.Sqrt(error);
            for (var i = 0; i < size; i++)
                gains[gain + i] = variance[i + 1] / error;
            for (var i = 0; i < size; i++)
            {
                for (var j = 0; j < size; j++)
                {
                    variance[(i * width) + j] =
                        variance[((i + 1) * width) + j + 1]
                        - (gains[gain + i] * gains[gain + j] * error)
                        + (ma[i] * ma[j]);
                }
            }
        }

        // From here the past is known exactly, and the gains are the moving-average coefficients.
        inverseDeviations.AsSpan(t).Fill(1);
        for (; t < length; t++)
        {
            for (var i = 0; i < size; i++)
                gains[(t * size) + i] = i + 1 < size ? ma[i + 1] : 0;
        }

        return logDeterminant;
    }

    /// <summary>Writes the series' standardised one-step prediction errors.</summary>
    public void Whiten(ReadOnlySpan<double> series, Span<double> errors)
    {
        Array.Clear(State);
        if (size == 1)
        {
            WhitenFirstOrder(series, errors);
            return;
        }

        for (var t = 0; t < length; t++)
        {
            var error = series[t] - State[0];
            for (var i = 0; i < size; i++)
                State[i] = (ar[i] * series[t]) + State[i + 1] + (gains[(t * size) + i] * error);
            errors[t] = error * inverseDeviations[t];
        }
    }

    // The usual cohort process has no moving average, so each prediction follows from the last value alone.
    private void WhitenFirstOrder(ReadOnlySpan<double> series, Span<double> errors)
    {
        var prediction = 0.0;
        for (var t = 0; t < length; t++)
        {
            errors[t] = (series[t] - prediction) * inverseDeviations[t];
            prediction = ar[0] * series[t];
        }

        State[0] = prediction;
    }

    // P = Σ Tᵏ RRᵀ Tᵏᵀ, summed by doubling.
    private void Stationary(Span<double> variance, int width)
    {
        Span<double> power = stackalloc double[width * width],
            product = stackalloc double[width * width],
            sum = stackalloc double[width * width];
        for (var i = 0; i < size; i++)
        {
            power[i * width] = ar[i];
            power[(i * width) + i + 1] = i + 1 < size ? 1 : 0;
            for (var j = 0; j < size; j++)
                variance[(i * width) + j] = ma[i] * ma[j];
        }

        for (var doubling = 0; doubling < 40 && Kernels.Dot(power, power) > 1e-18; doubling++)
        {
            Multiply(power, variance, product, width, transposeRight: false);
            Multiply(product, power, sum, width, transposeRight: true);
            Kernels.AddScaled(variance, 1, sum);
            Multiply(power, power, product, width, transposeRight: false);
            product.CopyTo(power);
        }
    }

    private void Multiply(
        ReadOnlySpan<double> left,
        ReadOnlySpan<double> right,
        Span<double> product,
        int width,
        bool transposeRight
    )
    {
        product.Clear();
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < size; j++)
            {
                for (var k = 0; k < size; k++)
                {
                    product[(i * width) + j] +=
                        left[(i * width) + k] * right[transposeRight ? (j * width) + k : (k * width) + j];
                }
            }
        }
    }
}
