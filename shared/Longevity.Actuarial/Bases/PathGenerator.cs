namespace Longevity.Actuarial.Bases;

/// <summary>An effect by year, or by year of birth, on one path.</summary>
public sealed record EffectPath(EffectKey Key, int First, double[] Values);

/// <summary>Makes a basis's scenarios one at a time. Each call overwrites the scenario that the last one gave.</summary>
public abstract class PathGenerator
{
    /// <summary>The effects behind the last scenario, if the basis has any.</summary>
    public virtual IReadOnlyList<EffectPath> Effects => [];

    /// <summary>All innovations zero.</summary>
    public Scenario Central() => Stamp(MakeCentral(), null);

    /// <summary>One path, or null when it needs a refit that has no optimum.</summary>
    public Scenario? Simulate(PathSeed seed) => MakePath(seed) is { } path ? Stamp(path, seed) : null;

    protected abstract Scenario MakeCentral();

    protected abstract Scenario? MakePath(PathSeed seed);

    private static Scenario Stamp(Scenario scenario, PathSeed? seed)
    {
        scenario.Seed = seed;
        return scenario;
    }
}

/// <summary>The paths of a basis that has no randomness.</summary>
internal sealed class FixedPaths(Scenario central) : PathGenerator
{
    protected override Scenario MakeCentral() => central;

    protected override Scenario? MakePath(PathSeed seed) => central;
}

/// <summary>Another basis's paths, each turned into a path of this one.</summary>
internal sealed class DerivedPaths(PathGenerator source, Func<Scenario, Scenario> derive, bool sharesEffects) : PathGenerator
{
    public override IReadOnlyList<EffectPath> Effects => sharesEffects ? source.Effects : [];

    protected override Scenario MakeCentral() => derive(source.Central());

    protected override Scenario? MakePath(PathSeed seed) => source.Simulate(seed) is { } path ? derive(path) : null;
}
