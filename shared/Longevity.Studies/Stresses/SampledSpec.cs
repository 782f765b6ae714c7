using Longevity.Actuarial;
using Longevity.Formats;

namespace Longevity.Studies.Stresses;

internal enum PathKind
{
    /// <summary>Each future to the last payment.</summary>
    RunOff,

    /// <summary>Draws of a fund's own mortality, alone and with the trend.</summary>
    Estimates,

    /// <summary>Refits with next year's deaths.</summary>
    NextYear,
}

/// <summary>Paths of one kind on a basis. Stresses that ask for equal sets share them.</summary>
/// <param name="Count">0 for the run-off, whose number the simulation sets.</param>
internal sealed record PathSet(PathKind Kind, int Count)
{
    public static PathSet RunOff { get; } = new(PathKind.RunOff, 0);

    /// <summary>Its part of a step's id.</summary>
    public string[] Id =>
        Kind switch
        {
            PathKind.NextYear => ["next-year", $"{Count}"],
            PathKind.Estimates => ["estimates", $"{Count}"],
            _ => [],
        };
}

/// <summary>What paths a basis can make, with all that it is built on, and roughly how many on one core.</summary>
/// <param name="RefitsASecond">Null if it cannot be fitted again with another year's deaths.</param>
internal sealed record BasisPace(int PathsASecond, int? RefitsASecond, bool HasLevelRisk);

/// <summary>A stress whose capital is a quantile over paths of its own. It alone says which paths those are.</summary>
internal abstract record SampledSpec(Place Place, string Name, double Level, PathSet Paths)
    : StressSpec(Place, $"{Name}, {Level * 100:0.####}%")
{
    /// <summary>What is said of a basis that cannot make its paths.</summary>
    public abstract Notice Unavailable { get; }

    /// <summary>Roughly how many of its paths one core makes in a second. Null if the basis cannot make them.</summary>
    public abstract int? PathsASecond(BasisPace basis);
}

internal sealed record OneYearSpec(Place Place, double Level, int Refits)
    : SampledSpec(Place, "One-year value-at-risk", Level, new(PathKind.NextYear, Refits))
{
    public override Notice Unavailable =>
        new(
            "no-one-year-capital",
            "This basis cannot be fitted again with next year's deaths, so it has no one-year value-at-risk."
        );

    public override int? PathsASecond(BasisPace basis) => basis.RefitsASecond;
}

/// <summary>The risk that a fund's own mortality is not what its deaths so far suggest (Richards, 2016).</summary>
internal sealed record MisEstimationSpec(Place Place, double Level, int Draws)
    : SampledSpec(Place, "Mis-estimation", Level, new(PathKind.Estimates, Draws))
{
    private const int ValuesOfEachDraw = 3;

    public override Notice Unavailable =>
        new(
            "no-mis-estimation-capital",
            "Only 'model: experience' has mis-estimation capital, alone or in a combined basis. This basis has none, "
                + "though its level is no surer.",
            "model"
        );

    public override int? PathsASecond(BasisPace basis) =>
        basis.HasLevelRisk ? Math.Max(basis.PathsASecond / ValuesOfEachDraw, 1) : null;
}
