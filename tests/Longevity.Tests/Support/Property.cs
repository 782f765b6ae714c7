using CsCheck;

namespace Longevity.Tests;

internal static class Property
{
    /// <summary>Checks a property on the same generated cases every time.</summary>
    public static void Holds<T>(Gen<T> cases, Action<T> assert, int count = 200)
    {
        var random = new PCG(1, 20240101);
        for (var i = 0; i < count; i++)
            assert(cases.Generate(random, null, out _));
    }
}
