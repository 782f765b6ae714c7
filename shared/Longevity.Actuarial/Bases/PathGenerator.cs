using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Bases;

/// <summary>An effect by year, or by year of birth, on one path.</summary>
internal sealed record EffectPath(EffectKey Key, int First, double[] Values);

/// <summary>
/// Makes a basis's scenarios one at a time. Each call overwrites the scenario that the last one gave.
/// </summary>
internal abstract class PathGenerator
{
    /// <summary>The effects behind the last scenario, if the basis has any.</summary>
    public virtual IReadOnlyList<EffectPath> Effects => [];

    /// <summary>Whether it has a <see cref="NextYear"/>.</summary>
    public virtual bool CanRefit => false;

    /// <summary>Whether it, or a part of it, can draw the estimates of a fund's own mortality.</summary>
    protected virtual bool HasLevelRisk => false;

    /// <summary>All innovations zero.</summary>
    public Scenario Central() => Stamp(MakeCentral(), null);

    /// <summary>One path, or null when it needs a refit that has no optimum.</summary>
    public Scenario? Simulate(PathSeed seed)
    {
        if (seed.Risks == Risks.Level && !HasLevelRisk)
            return Central();
        return MakePath(seed) is { } path ? Stamp(path, seed) : null;
    }

    /// <summary>
    /// The central projection as it would be a year on: draws the next year's deaths, and fits the basis to its data
    /// with them. Null when that has no optimum.
    /// </summary>
    /// <exception cref="UnsuitableInputException">The basis is not one that learns from new deaths.</exception>
    public Scenario? NextYear(PathSeed seed) => MakeNextYear(seed) is { } central ? Stamp(central, null) : null;

    protected virtual Scenario? MakeNextYear(PathSeed seed) =>
        throw new UnsuitableInputException(
            "This basis cannot be fitted again with another year's deaths. Use a fitted stochastic model."
        );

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
internal sealed class DerivedPaths(PathGenerator source, Func<Scenario, Scenario> derive, bool sharesEffects)
    : PathGenerator
{
    private Func<PathSeed, Scenario?>? nextYear;

    /// <summary>Prepares the one-year view, for a basis that does not derive it as it does a path.</summary>
    public Func<Func<PathSeed, Scenario?>>? PrepareNextYear { get; init; }

    public override IReadOnlyList<EffectPath> Effects => sharesEffects ? source.Effects : [];

    public override bool CanRefit => source.CanRefit;

    protected override Scenario MakeCentral() => derive(source.Central());

    protected override Scenario? MakePath(PathSeed seed) => source.Simulate(seed) is { } path ? derive(path) : null;

    protected override Scenario? MakeNextYear(PathSeed seed)
    {
        nextYear ??= PrepareNextYear?.Invoke() ?? DeriveNextYear;
        return nextYear(seed);
    }

    private Scenario? DeriveNextYear(PathSeed seed) => source.NextYear(seed) is { } central ? derive(central) : null;
}
