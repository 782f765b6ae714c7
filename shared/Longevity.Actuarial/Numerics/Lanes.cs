using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Longevity.Actuarial.Numerics;

/// <summary>
/// What <see cref="Exponentials"/> needs of a vector of either width. <see cref="Vector{T}"/> stays at 256 bits even
/// where the processor has 512.
/// </summary>
internal interface ILanes<T>
    : IAdditionOperators<T, T, T>,
        ISubtractionOperators<T, T, T>,
        IMultiplyOperators<T, T, T>,
        IDivisionOperators<T, T, T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T All(double value);

    /// <summary>Unchecked, as <see cref="Kernels.Load"/> is.</summary>
    static abstract T Load(ReadOnlySpan<double> span, int index);

    void Store(Span<double> span, int index);

    /// <summary>x·y + z.</summary>
    static abstract T MultiplyAdd(T x, T y, T z);

    /// <summary>NaN stays so.</summary>
    T Between(T least, T most);

    /// <summary>Each number's low bits, moved to where its exponent is.</summary>
    T LowBitsAsExponent();

    bool AnyAbove(T limit);

    T ChooseAbove(T limit, T whereAbove, T elsewhere);
}

internal readonly record struct Lanes(Vector<double> Values) : ILanes<Lanes>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public static int Count => Vector<double>.Count;

    [MethodImpl(Inline)]
    public static Lanes operator +(Lanes x, Lanes y) => new(x.Values + y.Values);

    [MethodImpl(Inline)]
    public static Lanes operator -(Lanes x, Lanes y) => new(x.Values - y.Values);

    [MethodImpl(Inline)]
    public static Lanes operator *(Lanes x, Lanes y) => new(x.Values * y.Values);

    [MethodImpl(Inline)]
    public static Lanes operator /(Lanes x, Lanes y) => new(x.Values / y.Values);

    [MethodImpl(Inline)]
    public static Lanes All(double value) => new(Vector.Create(value));

    [MethodImpl(Inline)]
    public static Lanes Load(ReadOnlySpan<double> span, int index) => new(Kernels.Load(span, index));

    [MethodImpl(Inline)]
    public void Store(Span<double> span, int index) => Kernels.Store(Values, span, index);

    [MethodImpl(Inline)]
    public static Lanes MultiplyAdd(Lanes x, Lanes y, Lanes z) =>
        new(Vector.MultiplyAddEstimate(x.Values, y.Values, z.Values));

    [MethodImpl(Inline)]
    public Lanes Between(Lanes least, Lanes most) =>
        new(Vector.MinNative(most.Values, Vector.MaxNative(least.Values, Values)));

    [MethodImpl(Inline)]
    public Lanes LowBitsAsExponent() => new(Vector.AsVectorDouble(Vector.AsVectorInt64(Values) << 52));

    [MethodImpl(Inline)]
    public bool AnyAbove(Lanes limit) => Vector.GreaterThanAny(Values, limit.Values);

    [MethodImpl(Inline)]
    public Lanes ChooseAbove(Lanes limit, Lanes whereAbove, Lanes elsewhere) =>
        new(Vector.ConditionalSelect(Vector.GreaterThan(Values, limit.Values), whereAbove.Values, elsewhere.Values));
}

internal readonly record struct WideLanes(Vector512<double> Values) : ILanes<WideLanes>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public static int Count => Vector512<double>.Count;

    [MethodImpl(Inline)]
    public static WideLanes operator +(WideLanes x, WideLanes y) => new(x.Values + y.Values);

    [MethodImpl(Inline)]
    public static WideLanes operator -(WideLanes x, WideLanes y) => new(x.Values - y.Values);

    [MethodImpl(Inline)]
    public static WideLanes operator *(WideLanes x, WideLanes y) => new(x.Values * y.Values);

    [MethodImpl(Inline)]
    public static WideLanes operator /(WideLanes x, WideLanes y) => new(x.Values / y.Values);

    [MethodImpl(Inline)]
    public static WideLanes All(double value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static WideLanes Load(ReadOnlySpan<double> span, int index) =>
        new(Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(span), (nuint)index));

    [MethodImpl(Inline)]
    public void Store(Span<double> span, int index) =>
        Values.StoreUnsafe(ref MemoryMarshal.GetReference(span), (nuint)index);

    [MethodImpl(Inline)]
    public static WideLanes MultiplyAdd(WideLanes x, WideLanes y, WideLanes z) =>
        new(Vector512.MultiplyAddEstimate(x.Values, y.Values, z.Values));

    [MethodImpl(Inline)]
    public WideLanes Between(WideLanes least, WideLanes most) =>
        new(Vector512.MinNative(most.Values, Vector512.MaxNative(least.Values, Values)));

    [MethodImpl(Inline)]
    public WideLanes LowBitsAsExponent() => new((Values.AsInt64() << 52).AsDouble());

    [MethodImpl(Inline)]
    public bool AnyAbove(WideLanes limit) => Vector512.GreaterThanAny(Values, limit.Values);

    [MethodImpl(Inline)]
    public WideLanes ChooseAbove(WideLanes limit, WideLanes whereAbove, WideLanes elsewhere)
    {
        var isAbove = Vector512.GreaterThan(Values, limit.Values);
        return new(Vector512.ConditionalSelect(isAbove, whereAbove.Values, elsewhere.Values));
    }
}
