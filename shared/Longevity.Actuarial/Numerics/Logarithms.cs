using System.Numerics;
using System.Runtime.CompilerServices;

namespace Longevity.Actuarial.Numerics;

/// <summary>
/// Natural logarithms to a few units in the last place, for positive numbers of the normal range. Without 512-bit
/// vectors, <see cref="TensorPrimitives"/> converts their exponents one at a time.
/// </summary>
internal static class Logarithms
{
    private const long BitsOfRootHalf = 0x3FE6A09E667F3BCD,
        BitsOfOne = 0x3FF0000000000000;

    /// <summary>Infinity and NaN stay as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Log(Vector<double> x)
    {
        // x = 2ⁿ f, with f from √½ to √2. Under the bits of 2⁵², the biased exponent reads as a number.
        var bits = Vector.AsVectorInt64(x) + new Vector<long>(BitsOfOne - BitsOfRootHalf);
        var twoTo52 = new Vector<double>(1L << 52);
        var n = (Vector.AsVectorDouble(bits >>> 52) | twoTo52) - (twoTo52 + new Vector<double>(1023));
        var f = Vector.AsVectorDouble((bits & new Vector<long>((1L << 52) - 1)) + new Vector<long>(BitsOfRootHalf));

        // ln f = 2 (s + s³/3 + s⁵/5 + …), where s = (f − 1) / (f + 1) is under 0.172.
        var s = (f - Vector<double>.One) / (f + Vector<double>.One);
        var square = s * s;
        var series = Vector.MultiplyAddEstimate(square, new(2.0 / 19), new(2.0 / 17));
        series = Vector.MultiplyAddEstimate(series, square, new(2.0 / 15));
        series = Vector.MultiplyAddEstimate(series, square, new(2.0 / 13));
        series = Vector.MultiplyAddEstimate(series, square, new(2.0 / 11));
        series = Vector.MultiplyAddEstimate(series, square, new(2.0 / 9));
        series = Vector.MultiplyAddEstimate(series, square, new(2.0 / 7));
        series = Vector.MultiplyAddEstimate(series, square, new(2.0 / 5));
        series = Vector.MultiplyAddEstimate(series, square, new(2.0 / 3));
        series = Vector.MultiplyAddEstimate(series, square, new(2));
        var log = Vector.MultiplyAddEstimate(n, new(0.6931471805599453), series * s);
        return Vector.ConditionalSelect(Vector.LessThan(x, new(double.PositiveInfinity)), log, x);
    }

    /// <summary>x = ln x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Log(Span<double> values)
    {
        var i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
            Kernels.Store(Log(Kernels.Load(values, i)), values, i);
        for (; i < values.Length; i++)
            values[i] = Log(new Vector<double>(values[i]))[0];
    }
}
