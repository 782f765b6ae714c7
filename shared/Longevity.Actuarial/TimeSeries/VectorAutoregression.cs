using Longevity.Actuarial.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Longevity.Actuarial.TimeSeries;

/// <summary>
/// Some series, each regressed on the last values of all of them, with no intercept. A single series is an ordinary
/// autoregression.
/// </summary>
/// <param name="Coefficients">By equation, then by lag, then by series.</param>
/// <param name="Recent">The last values, newest first, laid out like one equation's coefficients.</param>
/// <param name="LargestRoot">The modulus of the least-squares estimate's largest root, before any shrinking.</param>
internal sealed record VectorAutoregression(
    int Size,
    int Order,
    double[] Coefficients,
    double[] Errors,
    double[] Recent,
    int Freedom,
    double LargestRoot
)
{
    /// <summary>
    /// An estimate whose largest root is above this is shrunk to it, so that the series reverts to zero.
    /// </summary>
    public const double MostPersistent = 0.99;

    /// <summary>
    /// Least squares on the times from <paramref name="firstTime"/> that have weight, with their lags. Null if they are
    /// too few.
    /// </summary>
    /// <returns>Also each series' residuals by time, zero where there is none, and the BIC.</returns>
    internal static (VectorAutoregression Model, double[][] Residuals, double Bic)? Fit(
        IReadOnlyList<Series> series,
        int order,
        int firstTime
    )
    {
        var size = series.Count;
        var length = series[0].Values.Length;
        var width = series.Count * order;
        int[] times =
        [
            .. Enumerable
                .Range(0, length)
                .Where(t =>
                    t >= firstTime && series.All(one => !one.Weights.AsSpan(t - firstTime, firstTime + 1).Contains(0))
                ),
        ];
        double[][] lagged =
        [
            .. Enumerable
                .Range(0, width)
                .Select(column => Array.ConvertAll(times, t => series[column % size].Values[t - 1 - (column / size)])),
        ];
        if (
            times.Length <= width
            || Covariance.RootOfInverse([
                .. lagged.Select((one, i) => lagged[..(i + 1)].Select(other => Kernels.Dot(one, other)).ToArray()),
            ])
                is not { } root
        )
        {
            return null;
        }

        var coefficients = new double[size * width];
        var errors = new double[size * width];
        var residuals = new double[size][];
        for (var equation = 0; equation < size; equation++)
        {
            var rest = Array.ConvertAll(times, t => series[equation].Values[t]);
            var moments = Array.ConvertAll(lagged, column => Kernels.Dot(column, rest));
            for (var i = 0; i < width; i++)
            {
                var estimate = coefficients[(equation * width) + i] = moments
                    .Select((moment, j) => moment * Kernels.Dot(root[Math.Min(i, j)], root[Math.Max(i, j)]))
                    .Sum();
                Kernels.AddScaled(rest, -estimate, lagged[i]);
            }

            for (var i = 0; i < width; i++)
            {
                errors[(equation * width) + i] = Math.Sqrt(
                    Kernels.Dot(rest, rest) / (times.Length - width) * Kernels.Dot(root[i], root[i])
                );
            }
            residuals[equation] = new double[length];
            for (var i = 0; i < times.Length; i++)
                residuals[equation][times[i]] = rest[i];
        }

        var bic =
            (2 * times.Length * Covariance.Root(residuals, times.Length).Sum(row => Math.Log(row[^1])))
            + (coefficients.Length * Math.Log(times.Length));
        double[] recent =
        [
            .. Enumerable.Range(0, width).Select(column => series[column % size].Values[length - 1 - (column / size)]),
        ];
        var model = new VectorAutoregression(size, order, coefficients, errors, recent, times.Length - width, 0);
        return (model.Stationary(), residuals, bic);
    }

    /// <summary>
    /// Each coefficient from its own normal (Wan and Bertschi, section 3.4), again and again until the whole is
    /// stationary.
    /// </summary>
    internal double[] DrawCoefficients(RandomNumbers random) =>
        Stationarity.Draw(
            Coefficients,
            [.. Errors.Select((error, i) => (double[])[.. new double[i], error])],
            random,
            drawn => LargestRootOf(drawn) < 1
        );

    /// <param name="values">Hold the innovations on the way in, and the series on the way out.</param>
    internal void Project(ReadOnlySpan<Memory<double>> values, double[] coefficients)
    {
        Span<double> recent = [.. Recent];
        for (var step = 0; step < values[0].Length; step++)
        {
            for (var equation = 0; equation < Size; equation++)
                values[equation].Span[step] += Kernels.Dot(recent, coefficients.AsSpan(equation * recent.Length));
            recent[..^Size].CopyTo(recent[Size..]);
            for (var equation = 0; equation < Size; equation++)
                recent[equation] = values[equation].Span[step];
        }
    }

    // Multiplying lag l by cˡ multiplies every root by c.
    private VectorAutoregression Stationary()
    {
        var largest = LargestRootOf(Coefficients);
        var shrink = Math.Min(1, MostPersistent / largest);
        return this with
        {
            LargestRoot = largest,
            Coefficients =
            [
                .. Coefficients.Select((value, i) => value * Math.Pow(shrink, 1 + (i % Recent.Length / Size))),
            ],
        };
    }

    private double LargestRootOf(double[] coefficients) =>
        Recent.Length == 1
            ? Math.Abs(coefficients[0])
            : Matrix<double>
                .Build.Dense(Recent.Length, Recent.Length, (row, column) => row < Size
                        ? coefficients[(row * Recent.Length) + column]
                    : row - Size == column ? 1
                    : 0)
                .Evd(Symmetricity.Asymmetric)
                .EigenValues.Max(value => value.Magnitude);
}
