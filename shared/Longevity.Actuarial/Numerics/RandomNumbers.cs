using System.Numerics;
using System.Runtime.CompilerServices;

namespace Longevity.Actuarial.Numerics;

/// <summary>What a path leaves to chance.</summary>
[Flags]
internal enum Risks
{
    /// <summary>What each basis's own settings say.</summary>
    AsStated = 0,

    /// <summary>The future of the rates.</summary>
    Trend = 1,

    /// <summary>The estimates of a fund's own mortality.</summary>
    Level = 2,
}

/// <summary>Names one path of one simulated thing. Its random numbers depend on nothing else.</summary>
internal readonly record struct PathSeed(long Seed, string Subject, int Path)
{
    /// <summary>Null where a model draws next year's deaths for itself alone.</summary>
    public SharedDeaths? Deaths { get; init; }

    public Risks Risks { get; init; }

    /// <summary>
    /// If set, the path has its shocks up to this calendar year and none after it, and it draws no parameters. Its later
    /// years are then the central projection from its state in that year.
    /// </summary>
    public int? LastShockedYear { get; init; }

    /// <summary>Stands in for chance, to find how a value depends on each shock.</summary>
    public ChosenShocks? Shocks { get; init; }

    /// <summary>The stream of a time series' yearly shocks.</summary>
    /// <param name="lastYear">The year before the series' first shock.</param>
    public RandomNumbers Innovations(int lastYear, int part = 0)
    {
        var stream = Stream("innovations", part);
        stream.YearsWithShocks = LastShockedYear - lastYear ?? int.MaxValue;
        return stream;
    }

    /// <summary>An independent stream for each purpose, so that drawing more for one leaves the others alone.</summary>
    public RandomNumbers Stream(string purpose, int part = 0)
    {
        if (Shocks is not null)
            return new(Shocks.Stream(new(Subject, purpose, part)));
        var state = RandomNumbers.Mix((ulong)Seed);
        foreach (var letter in Subject)
            state = RandomNumbers.Mix(state ^ letter);
        state = RandomNumbers.Mix(state ^ (ulong)Subject.Length);
        foreach (var letter in purpose)
            state = RandomNumbers.Mix(state ^ letter);
        return new(RandomNumbers.Mix(state ^ (((ulong)part << 32) | (uint)Path)));
    }
}

/// <summary>
/// Blackman and Vigna's xoshiro256++. Unlike <see cref="Random"/> it is cheap to seed for every path,
/// and its numbers do not change between versions of .NET.
/// </summary>
internal sealed class RandomNumbers
{
    private const int PairsAtOnce = 128;
    private ulong s0,
        s1,
        s2,
        s3;
    private double? spareNormal;
    private readonly Func<double>? chosenNormal;

    /// <summary>Gives these as its normal draws.</summary>
    public RandomNumbers(Func<double> normal)
        : this(0) => chosenNormal = normal;

    public RandomNumbers(ulong seed)
    {
        s0 = Mix(seed);
        s1 = Mix(s0);
        s2 = Mix(s1);
        s3 = Mix(s2);
    }

    /// <summary>For a time series' shocks, how many years have one.</summary>
    public int YearsWithShocks { get; set; } = int.MaxValue;

    /// <summary>Uniform on the open interval (0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => ((long)(NextBits() >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double Normal()
    {
        if (spareNormal is { } spare)
        {
            spareNormal = null;
            return spare;
        }

        if (chosenNormal is not null)
            return chosenNormal();

        double u,
            v,
            radius;
        do
        {
            u = (2 * Uniform()) - 1;
            v = (2 * Uniform()) - 1;
            radius = (u * u) + (v * v);
        } while (radius >= 1);
        var scale = Math.Sqrt(-2 * Math.Log(radius) / radius);
        spareNormal = v * scale;
        return u * scale;
    }

    /// <summary>The draws that <see cref="Normal"/> would give in turn, to within rounding, and several times as fast.</summary>
    public void Normals(Span<double> draws)
    {
        while (!draws.IsEmpty)
        {
            var pairs = spareNormal is null && chosenNormal is null ? Math.Min((draws.Length + 1) / 2, PairsAtOnce) : 0;
            if (pairs == 0)
                draws[0] = Normal();
            else
                FillPairs(pairs, draws);
            draws = draws[Math.Clamp(2 * pairs, 1, draws.Length)..];
        }
    }

    /// <summary>
    /// Each takes one normal draw, so that a <see cref="LinearPart"/> can follow it. A chosen shock moves it smoothly.
    /// </summary>
    public double Poisson(double mean) =>
        chosenNormal is null ? PoissonQuantiles.At(mean, Normal()) : Math.Max(mean + (Math.Sqrt(mean) * Normal()), 0);

    /// <summary>Many at once. They are too many to nudge one by one, so with chosen shocks each is its mean.</summary>
    public void Poisson(ReadOnlySpan<double> means, Span<double> counts)
    {
        if (chosenNormal is not null)
        {
            means.CopyTo(counts);
            return;
        }

        for (var start = 0; start < counts.Length; start += 2 * PairsAtOnce)
        {
            var block = counts.Slice(start, Math.Min(2 * PairsAtOnce, counts.Length - start));
            FillNormal(block);
            PoissonQuantiles.At(means[start..], block);
        }
    }

    /// <summary>One step of SplitMix64.</summary>
    internal static ulong Mix(ulong value)
    {
        value += 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    // Turns points in the unit circle into pairs of normal draws. The spans have room for a whole last vector.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ScaleToNormal(Span<double> across, Span<double> up, int pairs)
    {
        for (var pair = 0; pair < pairs; pair += Vector<double>.Count)
        {
            var u = Kernels.Load(across, pair);
            var v = Kernels.Load(up, pair);
            var radius = Vector.MultiplyAddEstimate(u, u, v * v);
            var scale = Vector.SquareRoot(-2 * Logarithms.Log(radius) / radius);
            Kernels.Store(u * scale, across, pair);
            Kernels.Store(v * scale, up, pair);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong NextBits()
    {
        var bits = BitOperations.RotateLeft(s0 + s3, 23) + s0;
        var shifted = s1 << 17;
        var third = s2 ^ s0;
        var fourth = s3 ^ s1;
        s0 ^= fourth;
        s1 ^= third;
        s2 = third ^ shifted;
        s3 = BitOperations.RotateLeft(fourth, 45);
        return bits;
    }

    // The polar method again, with no branch to mispredict: a point outside the circle is overwritten by the next.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillPairs(int pairs, Span<double> draws)
    {
        Span<double> across = stackalloc double[PairsAtOnce],
            up = stackalloc double[PairsAtOnce];
        for (var pair = 0; pair < pairs; )
        {
            var u = across[pair] = (2 * Uniform()) - 1;
            var v = up[pair] = (2 * Uniform()) - 1;
            pair += (u * u) + (v * v) < 1 ? 1 : 0;
        }

        ScaleToNormal(across, up, pairs);
        for (var i = 0; i < Math.Min(2 * pairs, draws.Length); i++)
            draws[i] = i % 2 == 0 ? across[i / 2] : up[i / 2];
        spareNormal = 2 * pairs > draws.Length ? up[pairs - 1] : null;
    }

    // The same from half as many bits, for the many draws of a table of deaths.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillNormal(Span<double> block)
    {
        const double PerUnit = 1.0 / (1L << 31);
        Span<double> points = stackalloc double[2 * PairsAtOnce];
        var across = points[..PairsAtOnce];
        var up = points[PairsAtOnce..];
        for (var pair = 0; pair < PairsAtOnce; )
        {
            var bits = NextBits();
            var u = ((int)bits + 0.5) * PerUnit;
            var v = ((int)(bits >> 32) + 0.5) * PerUnit;
            across[pair] = u;
            up[pair] = v;
            pair += double.MultiplyAddEstimate(u, u, v * v) < 1 ? 1 : 0;
        }

        ScaleToNormal(across, up, PairsAtOnce);
        points[..block.Length].CopyTo(block);
    }
}
