using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Stresses;
using Longevity.Formats;
using Longevity.Studies.Bases;

namespace Longevity.Studies.Stresses;

/// <param name="Description">For people, in the capital table.</param>
internal abstract record StressSpec(Place Place, string Description)
{
    /// <summary>Whether its capital is a sum over people, so that each has a liability under it.</summary>
    public bool IsByMember => this is not (LifeModuleSpec or SampledSpec);

    /// <summary>Whether it acts on each future year's improvement.</summary>
    public virtual bool ChangesImprovements => false;

    /// <summary>A calibration whose result it takes.</summary>
    public virtual string? NeededCalibration => null;

    /// <summary>A basis that it reads, besides the one that it is applied to.</summary>
    public virtual string? NeededBasis => null;

    /// <summary>For an aggregate, the stresses whose capital it adds up.</summary>
    public virtual IReadOnlyDictionary<string, MortalityStress> Parts => new Dictionary<string, MortalityStress>();

    /// <summary>The capital of an aggregate, from that of each of its parts.</summary>
    public virtual double? Aggregate(IReadOnlyDictionary<string, double> capitals) => null;

    /// <summary>Its problems with the study's bases, before any file is read.</summary>
    public virtual IEnumerable<Problem> CheckAgainst(IReadOnlyDictionary<string, BasisSpec> bases) => [];

    /// <summary>Null for a stress that is not one change to the rates.</summary>
    /// <exception cref="InvalidInputException">Its settings give no such change.</exception>
    public virtual ResolvedStress? Resolve(CalibrationResult? calibration, Basis? basis) => null;
}

/// <param name="Parts">What the results say of how it came about, if anything.</param>
internal sealed record ResolvedStress(MortalityStress Stress, DanishStressResult? Parts = null);

internal sealed record FixedStressSpec(Place Place, string Description, MortalityStress Stress)
    : StressSpec(Place, Description)
{
    public override bool ChangesImprovements => Stress.ChangesImprovements;

    public override ResolvedStress Resolve(CalibrationResult? calibration, Basis? basis) => new(Stress);
}

/// <summary>The standard formula's mortality, longevity and catastrophe stresses together.</summary>
internal sealed record LifeModuleSpec(Place Place) : StressSpec(Place, "Standard formula, three life risks")
{
    public override IReadOnlyDictionary<string, MortalityStress> Parts =>
        new Dictionary<string, MortalityStress>
        {
            ["mortality"] = MortalityStress.Solvency2Mortality,
            ["longevity"] = MortalityStress.Solvency2Longevity,
            ["catastrophe"] = MortalityStress.Solvency2Catastrophe,
        };

    public override double? Aggregate(IReadOnlyDictionary<string, double> capitals) =>
        MortalityStress.AggregateLife(capitals["mortality"], capitals["longevity"], capitals["catastrophe"]);
}
