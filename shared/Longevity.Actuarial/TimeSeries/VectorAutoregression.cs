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
        var times = Enumerable.Range(0, length).Where(HasWeightWithLags).ToArray();
        if (times.Length <= width)
            return null;
        var lagged = Enumerable
            .Range(0, width)
            .Select(column => Array.ConvertAll(times, t => Lagged(column, t)))
            .ToArray();
        var products = lagged.Select((one, i) => Array.ConvertAll(lagged[..(i + 1)], other => Kernels.Dot(one, other)));

        // RRᵀ = (XᵀX)⁻¹.
        if (Covariance.RootOfInverse([.. products]) is not { } root)
            return null;

        var coefficients = new double[size * width];
        var errors = new double[size * width];
        var residuals = new double[size][];
        for (var equation = 0; equation < size; equation++)
        {
            var rest = Array.ConvertAll(times, t => series[equation].Values[t]);
            Regress(rest, lagged, root, coefficients.AsSpan(equation * width, width));
            var variance = Kernels.Dot(rest, rest) / (times.Length - width);
            for (var i = 0; i < width; i++)
                errors[(equation * width) + i] = Math.Sqrt(variance * Kernels.Dot(root[i], root[i]));

            residuals[equation] = new double[length];
            for (var i = 0; i < times.Length; i++)
                residuals[equation][times[i]] = rest[i];
        }

        var halfLogDeterminant = Covariance.Root(residuals, times.Length).Sum(row => Math.Log(row[^1]));
        var bic = (2 * times.Length * halfLogDeterminant) + (coefficients.Length * Math.Log(times.Length));
        double[] recent = [.. Enumerable.Range(0, width).Select(column => Lagged(column, length))];
        var model = new VectorAutoregression(size, order, coefficients, errors, recent, times.Length - width, 0);
        return (model.Stationary(), residuals, bic);

        bool HasWeightWithLags(int t) =>
            t >= firstTime && series.All(one => !one.Weights.AsSpan(t - firstTime, firstTime + 1).Contains(0));

        double Lagged(int column, int t) => series[column % size].Values[t - 1 - (column / size)];
    }

    /// <summary>One equation's coefficients, with their inference.</summary>
    internal IEnumerable<Coefficient> Estimates(int equation)
    {
        var width = Recent.Length;
        for (var i = 0; i < width; i++)
        {
            var name = Size > 1 ? $"factor {(i % Size) + 1}, lag {(i / Size) + 1}" : $"ar{i + 1}";
            var at = (equation * width) + i;
            yield return Coefficient.Of(name, Coefficients[at], Errors[at], Freedom);
        }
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

    // Writes (XᵀX)⁻¹Xᵀy, and leaves the residuals in y.
    private static void Regress(double[] y, double[][] columns, double[][] root, Span<double> estimates)
    {
        var moments = Array.ConvertAll(columns, column => Kernels.Dot(column, y));
        for (var i = 0; i < columns.Length; i++)
        {
            estimates[i] = 0;
            for (var j = 0; j < columns.Length; j++)
                estimates[i] += moments[j] * Kernels.Dot(root[Math.Min(i, j)], root[Math.Max(i, j)]);
            Kernels.AddScaled(y, -estimates[i], columns[i]);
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

    // The roots are the eigenvalues of the companion matrix.
    private double LargestRootOf(double[] coefficients)
    {
        var width = Recent.Length;
        if (width == 1)
            return Math.Abs(coefficients[0]);
        var companion = Matrix<double>.Build.Dense(width, width, Element);
        return companion.Evd(Symmetricity.Asymmetric).EigenValues.Max(value => value.Magnitude);

        double Element(int row, int column)
        {
            if (row < Size)
                return coefficients[(row * width) + column];
            return row - Size == column ? 1 : 0;
        }
    }
}
