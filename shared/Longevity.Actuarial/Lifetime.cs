using System.Runtime.CompilerServices;

namespace Longevity.Actuarial;

internal static class Lifetime
{
    /// <summary>No table goes above this age.</summary>
    public const int OldestAge = 150;

    /// <summary>Nobody in a member file is older, and no pension starts later.</summary>
    public const int OldestMember = 125;

    /// <summary>The length of arrays by future year: a whole lifetime, with room for a guarantee after it.</summary>
    internal const int Horizon = 208;

    /// <summary>1 − factor × q, where certain death stays certain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static double Survives(double q, double factor) => q < 1 && factor * q < 1 ? 1 - (factor * q) : 0;
}
