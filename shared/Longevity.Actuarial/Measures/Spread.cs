using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Measures;

/// <summary>A rough measure of a basis's risk, for comparing bases that see the same shocks.</summary>
internal static class Spread
{
    // With the same shocks, these give the ratio of two spreads within a few per cent.
    private const int FewestPaths = 40,
        MostPaths = 200;

    /// <summary>A measure's standard deviation as a share of its mean. Null if too few paths can be made.</summary>
    /// <param name="kind">The run-off or the one-year view.</param>
    /// <param name="pathsASecond">A slow basis gets fewer paths.</param>
    public static double? Of(
        Basis basis,
        Measure measure,
        Func<PathGenerator, Func<PathSeed, Scenario?>> kind,
        PathSeed seed,
        int pathsASecond
    )
    {
        var simulate = kind(basis.Paths(measure.Window(basis.Domain)));
        var count = Math.Clamp(pathsASecond / 2, FewestPaths, MostPaths);
        var scenarios = Enumerable.Range(0, count).Select(path => simulate(seed with { Path = path }));
        double[] values = [.. scenarios.OfType<Scenario>().Select(measure.Valuer())];
        if (values.Length < 2)
            return null;
        var sample = new Sample(values);
        return sample.Mean > 0 ? sample.StandardDeviation / sample.Mean : null;
    }
}
