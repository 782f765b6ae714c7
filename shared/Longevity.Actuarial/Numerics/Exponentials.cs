using System.Numerics;
using System.Runtime.CompilerServices;

namespace Longevity.Actuarial.Numerics;

/// <summary>
/// Exponentials that inline into short loops, where <see cref="TensorPrimitives"/> spends longer on the call than on
/// the work. They are within a few units in the last place, and a value's result does not depend on its neighbours.
/// </summary>
internal static class Exponentials
{
    private interface IFunction
    {
        static abstract Vector<double> Of(Vector<double> x);
    }

    /// <summary>eˣ, with x held between −708 and 709.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Exp(Vector<double> x)
    {
        // x = n ln 2 + r. Adding 1.5 × 2⁵² rounds n and leaves it in the low bits; ln 2 is in two parts so that r is
        // exact.
        var rounder = new Vector<double>(6755399441055744.0 + 1023);
        x = Vector.MinNative(new(709), Vector.MaxNative(new(-708), x));
        var shifted = Vector.MultiplyAddEstimate(x, new(1.4426950408889634), rounder);
        var n = shifted - rounder;
        var r = Vector.MultiplyAddEstimate(
            n,
            new(-1.90821492927058770002e-10),
            Vector.MultiplyAddEstimate(n, new(-0.693147180369123816490), x)
        );
        var power = Vector.AsVectorDouble(Vector.AsVectorInt64(shifted) << 52);
        var (even, odd) = Pade(r);
        return power * ((even + odd) / (even - odd));
    }

    /// <summary>x = eˣ.</summary>
    public static void Exp(Span<double> values) => Apply<Exponential>(values);

    /// <summary>x = 1 − e⁻ˣ, for x ≥ 0, with no loss of digits where x is small.</summary>
    public static void OneLessExp(Span<double> values) => Apply<Complement>(values);

    // The [7/7] Padé approximant: eˣ = (even + odd) / (even − odd), to 2e-16 for |x| ≤ 1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<double> Even, Vector<double> Odd) Pade(Vector<double> x)
    {
        var square = x * x;
        var even = Vector.MultiplyAddEstimate(
            Vector.MultiplyAddEstimate(Vector.MultiplyAddEstimate(square, new(56), new(25200)), square, new(1995840)),
            square,
            new(17297280)
        );
        var odd = Vector.MultiplyAddEstimate(
            Vector.MultiplyAddEstimate(square + new Vector<double>(1512), square, new(277200)),
            square,
            new(8648640)
        );
        return (even, odd * x);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Apply<TFunction>(Span<double> values)
        where TFunction : struct, IFunction
    {
        var last = values.Length - Vector<double>.Count;
        if (last < 0)
        {
            foreach (ref var value in values)
                value = TFunction.Of(new(value))[0];
            return;
        }

        // The last vector may overlap the one before it, so it is read first.
        var end = TFunction.Of(Kernels.Load(values, last));
        for (var i = 0; i < last; i += Vector<double>.Count)
            Kernels.Store(TFunction.Of(Kernels.Load(values, i)), values, i);
        Kernels.Store(end, values, last);
    }

    private readonly struct Exponential : IFunction
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<double> Of(Vector<double> x) => Exp(x);
    }

    private readonly struct Complement : IFunction
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<double> Of(Vector<double> x)
        {
            var (even, odd) = Pade(x);
            var small = (odd + odd) / (even + odd);
            var one = Vector<double>.One;
            return Vector.GreaterThanAny(x, one)
                ? Vector.ConditionalSelect(Vector.GreaterThan(x, one), one - Exp(-x), small)
                : small;
        }
    }
}
