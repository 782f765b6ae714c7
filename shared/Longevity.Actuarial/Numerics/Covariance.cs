using System.Runtime.CompilerServices;

namespace Longevity.Actuarial.Numerics;

internal static class Covariance
{
    /// <summary>
    /// A lower-triangular L with LLᵀ = Σ zzᵀ / divisor, from series of equal length. It comes from Gram-Schmidt on the
    /// series themselves, so it exists when the covariance is singular, as it is with more series than years.
    /// </summary>
    public static double[][] Root(IReadOnlyList<double[]> series, double divisor)
    {
        var root = new double[series.Count][];
        var directions = new double[series.Count][];
        for (var i = 0; i < series.Count; i++)
        {
            var rest = directions[i] = [.. series[i]];
            root[i] = new double[i + 1];
            for (var j = 0; j < i; j++)
            {
                root[i][j] = Kernels.Dot(rest, directions[j]);
                Kernels.AddScaled(rest, -root[i][j], directions[j]);
            }

            var length = Math.Sqrt(Kernels.Dot(rest, rest));
            root[i][i] = length > 1e-9 * Math.Sqrt(Kernels.Dot(series[i], series[i])) ? length : 0;
            Kernels.Rescale(rest, 0, root[i][i] > 0 ? 1 / length : 0);
            Kernels.Rescale(root[i], 0, 1 / Math.Sqrt(divisor));
        }

        return root;
    }

    /// <summary>The same for the series' correlation. One that does not vary is independent of the others.</summary>
    public static double[][] CorrelationRoot(IReadOnlyList<double[]> series)
    {
        var root = Root(series, 1);
        foreach (var row in root)
        {
            var length = Kernels.Norm(row);
            Kernels.Rescale(row, 0, length > 0 ? 1 / length : 0);
            row[^1] = length > 0 ? row[^1] : 1;
        }

        return root;
    }

    /// <summary>
    /// A lower-triangular root of the inverse of an information matrix, given as its lower triangle. Null if it is not
    /// positive definite.
    /// </summary>
    public static double[][]? RootOfInverse(double[][] information)
    {
        var factor = new SymmetricMatrix(information.Length);
        for (var i = 0; i < information.Length; i++)
            information[i].CopyTo(factor.Row(i));
        if (!factor.Factorise())
            return null;

        // The inverse is the matrix of products of the columns of L⁻¹.
        double[][] columns =
        [
            .. information.Select((_, i) => information.Select((_, j) => i == j ? 1.0 : 0).ToArray()),
        ];
        foreach (var column in columns)
            factor.SolveLower(column);
        return Root(columns, 1);
    }

    /// <summary>The lower-triangular root of a covariance matrix. Null if it is not positive definite.</summary>
    public static double[][]? RootOf(double[][] covariance)
    {
        var factor = new SymmetricMatrix(covariance.Length);
        for (var i = 0; i < covariance.Length; i++)
            covariance[i].AsSpan(0, i + 1).CopyTo(factor.Row(i));
        return factor.Factorise() ? [.. covariance.Select((_, i) => factor.Row(i).ToArray())] : null;
    }

    /// <summary>Fills <paramref name="draw"/> from N(0, LLᵀ).</summary>
    public static void Draw(double[][] root, RandomNumbers random, Span<double> draw)
    {
        for (var i = 0; i < root.Length; i++)
            draw[i] = random.Normal();
        for (var i = root.Length - 1; i >= 0; i--)
            draw[i] = Kernels.Dot(root[i], draw);
    }

    /// <summary>A time series' shocks, one year's after another. They are zero in the years that have none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] DrawYears(double[][] root, RandomNumbers? innovations, int years)
    {
        var series = root.Length;
        var shocks = new double[years * series];
        var drawn = shocks.AsSpan(0, series * Math.Clamp(innovations?.YearsWithShocks ?? 0, 0, years));
        innovations?.Normals(drawn);

        // The root is lower-triangular, so the last series goes first, while the others are still independent.
        for (var i = series - 1; i >= 0; i--)
        {
            var row = root[i];
            for (var year = 0; year < drawn.Length; year += series)
            {
                var shock = 0.0;
                for (var j = 0; j < row.Length; j++)
                    shock += row[j] * drawn[year + j];
                drawn[year + i] = shock;
            }
        }

        return shocks;
    }
}
