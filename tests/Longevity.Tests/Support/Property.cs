using CsCheck;

namespace Longevity.Tests;

internal static class Property
{
    private const int ShrinkAttempts = 2_000;

    /// <summary>
    /// Checks a property on seeded cases, and shrinks a failure. Set the variable CsCheck_Seed to the seed that a failure
    /// prints to start from that case, or to any other seed to try new cases.
    /// </summary>
    public static void Holds<T>(Gen<T> cases, Action<T> assert, int count = 200)
    {
        // CsCheck seeds only a sample's first case, so each case is a sample with a seed of its own.
        var random = Check.Seed is { } given ? PCG.Parse(given) : new PCG(1, 20240101);
        for (var i = 0; i < count; i++)
        {
            var seed = random.ToString();
            try
            {
                cases.Sample(assert, seed: seed, iter: 1, threads: 1);
            }
            catch (CsCheckException)
            {
                cases.Sample(assert, seed: seed, iter: ShrinkAttempts, threads: 1);
                throw;
            }

            random = new PCG(1, random.Next64());
        }
    }
}
