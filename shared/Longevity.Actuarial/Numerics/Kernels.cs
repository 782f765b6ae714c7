using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Longevity.Actuarial.Numerics;

/// <summary>
/// Fused loops over short spans, where a chain of <see cref="TensorPrimitives"/> calls costs more than the arithmetic.
/// The first span sets the length. The order of summation is fixed, so results repeat to the last bit, in the native
/// program too, where <see cref="TensorPrimitives"/> would sum in narrower vectors. A span's last vector may overlap the one before it, so it is read before anything is written.
/// </summary>
internal static class Kernels
{
    public static double Sum(ReadOnlySpan<double> x)
    {
        var sums = Vector<double>.Zero;
        var i = 0;
        for (; i <= x.Length - Vector<double>.Count; i += Vector<double>.Count)
            sums += Load(x, i);
        var sum = Vector.Sum(sums);
        for (; i < x.Length; i++)
            sum += x[i];
        return sum;
    }

    /// <summary>√Σ x².</summary>
    public static double Norm(ReadOnlySpan<double> x) => Math.Sqrt(Dot(x, x));

    /// <summary>√Σ (x − y)².</summary>
    public static double Distance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var difference = new double[x.Length];
        SetScaled(difference, x, -1, y);
        return Norm(difference);
    }

    /// <summary>Σ x·y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        y = y[..x.Length];
        var last = x.Length - Vector<double>.Count;
        if (last < 0)
        {
            var sum = 0.0;
            for (var i = 0; i < x.Length; i++)
                sum += x[i] * y[i];
            return sum;
        }

        var sums = Vector<double>.Zero;
        var at = 0;
        for (; at < last; at += Vector<double>.Count)
            sums = Vector.MultiplyAddEstimate(Load(x, at), Load(y, at), sums);
        return Vector.Sum(sums + WithoutFirst(at - last, Load(x, last) * Load(y, last)));
    }

    /// <summary>Σ x·y·z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z)
    {
        y = y[..x.Length];
        z = z[..x.Length];
        var sums = Vector<double>.Zero;
        var i = 0;
        for (; i <= x.Length - Vector<double>.Count; i += Vector<double>.Count)
            sums = Vector.MultiplyAddEstimate(Load(x, i) * Load(y, i), Load(z, i), sums);
        var sum = Vector.Sum(sums);
        for (; i < x.Length; i++)
            sum += x[i] * y[i] * z[i];
        return sum;
    }

    /// <summary>target += scale·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> target, double scale, ReadOnlySpan<double> x) =>
        SetScaled(target, target, scale, x);

    /// <summary>target = start + scale·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetScaled(Span<double> target, ReadOnlySpan<double> start, double scale, ReadOnlySpan<double> x)
    {
        start = start[..target.Length];
        x = x[..target.Length];
        var scales = new Vector<double>(scale);
        var last = target.Length - Vector<double>.Count;
        if (last < 0)
        {
            for (var i = 0; i < target.Length; i++)
                target[i] = double.MultiplyAddEstimate(scale, x[i], start[i]);
            return;
        }

        var end = Vector.MultiplyAddEstimate(scales, Load(x, last), Load(start, last));
        for (var i = 0; i < last; i += Vector<double>.Count)
            Store(Vector.MultiplyAddEstimate(scales, Load(x, i), Load(start, i)), target, i);
        Store(end, target, last);
    }

    /// <summary>target += scale·x·y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(Span<double> target, double scale, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        x = x[..target.Length];
        y = y[..target.Length];
        var scales = new Vector<double>(scale);
        var last = target.Length - Vector<double>.Count;
        if (last < 0)
        {
            for (var i = 0; i < target.Length; i++)
                target[i] += scale * x[i] * y[i];
            return;
        }

        var end = Vector.MultiplyAddEstimate(scales * Load(x, last), Load(y, last), Load(target, last));
        for (var i = 0; i < last; i += Vector<double>.Count)
            Store(Vector.MultiplyAddEstimate(scales * Load(x, i), Load(y, i), Load(target, i)), target, i);
        Store(end, target, last);
    }

    /// <summary>target += scale × x × y × z</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(
        Span<double> target,
        double scale,
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> z
    )
    {
        x = x[..target.Length];
        y = y[..target.Length];
        z = z[..target.Length];
        var i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
            Store(Load(target, i) + (scale * Load(x, i) * Load(y, i) * Load(z, i)), target, i);
        for (; i < target.Length; i++)
            target[i] += scale * x[i] * y[i] * z[i];
    }

    /// <summary>values = offset + scale·values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Rescale(Span<double> values, double offset, double scale)
    {
        var i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
            Store(new Vector<double>(offset) + (Load(values, i) * scale), values, i);
        for (; i < values.Length; i++)
            values[i] = offset + (values[i] * scale);
    }

    /// <summary>Unchecked: the caller has sliced the span to hold a whole vector at the index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Load(ReadOnlySpan<double> span, int index) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(span), (nuint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<double> value, Span<double> span, int index) =>
        value.StoreUnsafe(ref MemoryMarshal.GetReference(span), (nuint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> WithoutFirst(int lanes, Vector<double> values) =>
        values & Vector.AsVectorDouble(Vector.GreaterThan(Vector<long>.Indices, new(lanes - 1)));
}
