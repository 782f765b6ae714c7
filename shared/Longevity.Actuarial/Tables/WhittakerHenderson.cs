using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Tables;

/// <summary>
/// Smooths a surface r by minimising Σ w (r − s)², plus multiples of the squared third differences of s by age and by
/// year. The normal equations are banded, since a year's ages lie side by side.
/// </summary>
internal static class WhittakerHenderson
{
    private static readonly double[] ThirdDifference = [-1, 3, -3, 1];

    /// <param name="weights">A value with none need not be a number.</param>
    public static AgeYearGrid Smooth(AgeYearGrid values, AgeYearGrid weights, double byAge, double byYear)
    {
        var ages = values.Ages.Count;
        var reach = 3 * ages;

        // Row i holds columns i − reach to i.
        var band = Array.ConvertAll(weights.Values, _ => new double[reach + 1]);
        for (var cell = 0; cell < band.Length; cell++)
        {
            band[cell][reach] += weights.Values[cell];
            if ((cell % ages) + 3 < ages)
                Penalise(cell, 1, byAge);
            if (cell + reach < band.Length)
                Penalise(cell, ages, byYear);
        }

        double[] smooth = [.. values.Values.Zip(weights.Values, (value, weight) => weight > 0 ? weight * value : 0)];
        Factorise(band, reach);
        Solve(band, reach, smooth);
        return values with { Values = smooth };

        void Penalise(int first, int stride, double multiple)
        {
            for (var i = 0; i < ThirdDifference.Length; i++)
            {
                for (var j = 0; j <= i; j++)
                {
                    band[first + (i * stride)][reach - ((i - j) * stride)] +=
                        multiple * ThirdDifference[i] * ThirdDifference[j];
                }
            }
        }
    }

    // Cholesky's, in place.
    private static void Factorise(double[][] band, int reach)
    {
        for (var i = 0; i < band.Length; i++)
        {
            for (var back = Math.Min(reach, i); back >= 0; back--)
            {
                var other = band[i - back];
                var shared = reach - back;
                var left = band[i][shared] - Kernels.Dot(band[i].AsSpan(0, shared), other.AsSpan(back, shared));
                if (back == 0 && !(left > 0))
                {
                    throw new UnsuitableInputException(
                        "Too few cells have deaths to smooth. Use a larger population, or more years."
                    );
                }
                band[i][shared] = back == 0 ? Math.Sqrt(left) : left / other[reach];
            }
        }
    }

    private static void Solve(double[][] factor, int reach, Span<double> x)
    {
        for (var i = 0; i < x.Length; i++)
        {
            var count = Math.Min(reach, i);
            x[i] =
                (x[i] - Kernels.Dot(factor[i].AsSpan(reach - count, count), x.Slice(i - count, count)))
                / factor[i][reach];
        }

        for (var i = x.Length - 1; i >= 0; i--)
        {
            var count = Math.Min(reach, i);
            x[i] /= factor[i][reach];
            var earlier = x.Slice(i - count, count);
            TensorPrimitives.MultiplyAdd(factor[i].AsSpan(reach - count, count), -x[i], earlier, earlier);
        }
    }
}
