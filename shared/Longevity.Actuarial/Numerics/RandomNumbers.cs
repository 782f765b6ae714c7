using System.Numerics;
using MathNet.Numerics;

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

    /// <summary>Stands in for chance, to find how a value depends on each shock.</summary>
    public ChosenShocks? Shocks { get; init; }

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
    private ulong s0,
        s1,
        s2,
        s3;
    private double? spareNormal;
    private readonly Func<double>? chosenNormal;

    /// <summary>Gives these as its normal draws, and each Poisson draw's mean.</summary>
    public RandomNumbers(Func<double> normal)
        : this(0) => chosenNormal = normal;

    public RandomNumbers(ulong seed)
    {
        s0 = Mix(seed);
        s1 = Mix(s0);
        s2 = Mix(s1);
        s3 = Mix(s2);
    }

    /// <summary>Uniform on the open interval (0, 1).</summary>
    public double Uniform()
    {
        var result = BitOperations.RotateLeft(s0 + s3, 23) + s0;
        var shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return ((long)(result >> 12) + 0.5) * (1.0 / (1L << 52));
    }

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

    /// <summary>
    /// Poisson, by inversion for small means and otherwise by Hörmann's transformed rejection (PTRS, 1993).
    /// </summary>
    public double Poisson(double mean)
    {
        if (chosenNormal is not null)
            return mean;
        if (!(mean >= 10))
            return PoissonByInversion(mean);
        var b = 0.931 + (2.53 * Math.Sqrt(mean));
        var a = -0.059 + (0.02483 * b);
        while (true)
        {
            var u = Uniform() - 0.5;
            var v = Uniform();
            var edge = 0.5 - Math.Abs(u);
            var count = Math.Floor((((2 * a / edge) + b) * u) + mean + 0.43);
            if (edge >= 0.07 && v <= 0.9277 - (3.6224 / (b - 2)))
                return count;
            if (count < 0 || (edge < 0.013 && v > edge))
                continue;
            var hat = v * (1.1239 + (1.1328 / (b - 3.4))) / ((a / (edge * edge)) + b);
            if (Math.Log(hat) <= (count * Math.Log(mean)) - mean - SpecialFunctions.GammaLn(count + 1))
                return count;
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

    private int PoissonByInversion(double mean)
    {
        var left = Uniform();
        var count = 0;
        for (var probability = Math.Exp(-mean); left > probability && probability > 0; probability *= mean / ++count)
            left -= probability;
        return count;
    }
}
