using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;
using Longevity.Studies.Stresses;

namespace Longevity.Engine.Data;

internal static class PathKinds
{
    /// <summary>Makes a path of this kind from its seed, or null if its refit has no optimum.</summary>
    public static Func<PathSeed, Scenario?> Of(this PathKind kind, PathGenerator paths) =>
        kind != PathKind.NextYear ? paths.Simulate
        : paths.CanRefit ? paths.NextYear
        // A hedge's index may be a table that learns nothing from new deaths.
        : _ => paths.Central();
}
