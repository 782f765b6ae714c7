using CsCheck;

namespace Longevity.Tests;

internal static class Property
{
    private static readonly string FirstCase = new PCG(1, 20240101).ToString();

    /// <summary>
    /// Checks a property on a seeded case and then on random ones. CsCheck shrinks a failure, and prints a seed: set the
    /// variable CsCheck_Seed to it to start from that case.
    /// </summary>
    public static void Holds<T>(Gen<T> cases, Action<T> assert, int count = 200) =>
        cases.Sample(assert, seed: Check.Seed ?? FirstCase, iter: count, threads: 1);
}
