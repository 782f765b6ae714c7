using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Longevity.Actuarial.Numerics;

/// <summary>
/// Exponentials that inline into short loops, where <see cref="TensorPrimitives"/> spends longer on the call than on
/// the work. They are within a few units in the last place, and a value's result depends neither on its neighbours
/// nor on the width of the vectors.
/// </summary>
internal static class Exponentials
{
    private interface IFunction
    {
        static abstract T Of<T>(T x)
            where T : struct, ILanes<T>;
    }

    /// <summary>eˣ, with x held between −708 and 709.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Exp(Vector<double> x) => Exponential.Of(new Lanes(x)).Values;

    /// <summary>x = eˣ.</summary>
    public static void Exp(Span<double> values) => Exp(values, Vector512.IsHardwareAccelerated);

    /// <summary>x = 1 − e⁻ˣ, for x ≥ 0, with no loss of digits where x is small.</summary>
    public static void OneLessExp(Span<double> values) => OneLessExp(values, Vector512.IsHardwareAccelerated);

    internal static void Exp(Span<double> values, bool isWide) => Apply<Exponential>(values, isWide);

    internal static void OneLessExp(Span<double> values, bool isWide) => Apply<Complement>(values, isWide);

    // The [7/7] Padé approximant: eˣ = (even + odd) / (even − odd), to 2e-16 for |x| ≤ 1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (T Even, T Odd) Pade<T>(T x)
        where T : struct, ILanes<T>
    {
        var square = x * x;
        var even = T.MultiplyAdd(square, T.All(56), T.All(25200));
        even = T.MultiplyAdd(even, square, T.All(1995840));
        even = T.MultiplyAdd(even, square, T.All(17297280));
        var odd = T.MultiplyAdd(square + T.All(1512), square, T.All(277200));
        odd = T.MultiplyAdd(odd, square, T.All(8648640));
        return (even, odd * x);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Apply<TFunction>(Span<double> values, bool isWide)
        where TFunction : struct, IFunction
    {
        if (isWide && values.Length >= WideLanes.Count)
            Apply<TFunction, WideLanes>(values);
        else if (values.Length >= Lanes.Count)
            Apply<TFunction, Lanes>(values);
        else
            ApplyToEach<TFunction>(values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Apply<TFunction, T>(Span<double> values)
        where TFunction : struct, IFunction
        where T : struct, ILanes<T>
    {
        // The last vector may overlap the one before it, so it is read first.
        var last = values.Length - T.Count;
        var end = TFunction.Of(T.Load(values, last));
        for (var i = 0; i < last; i += T.Count)
            TFunction.Of(T.Load(values, i)).Store(values, i);
        end.Store(values, last);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ApplyToEach<TFunction>(Span<double> values)
        where TFunction : struct, IFunction
    {
        foreach (ref var value in values)
            value = TFunction.Of(Lanes.All(value)).Values[0];
    }

    private readonly struct Exponential : IFunction
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Of<T>(T x)
            where T : struct, ILanes<T>
        {
            // x = n ln 2 + r. Adding 1.5 × 2⁵² rounds n and leaves it in the low bits; ln 2 is in two parts so that r
            // is exact.
            var rounder = T.All(6755399441055744.0 + 1023);
            x = x.Between(T.All(-708), T.All(709));
            var shifted = T.MultiplyAdd(x, T.All(1.4426950408889634), rounder);
            var n = shifted - rounder;
            var r = T.MultiplyAdd(n, T.All(-0.693147180369123816490), x);
            r = T.MultiplyAdd(n, T.All(-1.90821492927058770002e-10), r);
            var (even, odd) = Pade(r);
            return shifted.LowBitsAsExponent() * ((even + odd) / (even - odd));
        }
    }

    private readonly struct Complement : IFunction
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Of<T>(T x)
            where T : struct, ILanes<T>
        {
            var (even, odd) = Pade(x);
            var small = (odd + odd) / (even + odd);
            var one = T.All(1);
            return x.AnyAbove(one) ? x.ChooseAbove(one, one - Exponential.Of(T.All(0) - x), small) : small;
        }
    }
}
