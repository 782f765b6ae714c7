using Longevity.Actuarial;
using Longevity.Actuarial.Ratings;
using Longevity.Studies.Bases;

namespace Longevity.Studies.Kinds.Ratings;

/// <summary>All but <see cref="Effects"/> are the same under each sex, since the sexes are fitted together.</summary>
internal sealed record RatedResult : BasisResult
{
    /// <summary>The underlying one.</summary>
    public string Basis { get; init; } = "";

    public double Deaths { get; init; }

    /// <summary>By term, in log intensity.</summary>
    public Dictionary<string, FactorCoefficient> Coefficients { get; init; } = [];

    /// <summary>By factor.</summary>
    public Dictionary<string, FactorTest> Tests { get; init; } = [];

    /// <summary>Each factor's first value, which the basis's own rates are for.</summary>
    public Dictionary<string, string> Baselines { get; init; } = [];

    public AgeRange? Fade { get; init; }

    /// <summary>Whether the run-off includes the error in the coefficients.</summary>
    public bool DrawsEstimates { get; init; }

    public FactorEffects? Effects { get; init; }
}

/// <param name="Lives">Those who have the term, in words.</param>
/// <param name="Factor">Absent for the level.</param>
internal sealed record FactorCoefficient(double Estimate, double StandardError, string Lives, string? Factor)
{
    /// <summary>True where its error would give away that very few of some group's lives died.</summary>
    public bool? IsWithheld { get; init; }
}

/// <summary>What each term does to the cohort life expectancy at an age and in a year.</summary>
/// <param name="Underlying">That life expectancy with no term.</param>
internal sealed record FactorEffects(int Age, int Year, double Underlying, Dictionary<string, YearsAdded> Terms);

/// <summary>With a 95% interval.</summary>
internal sealed record YearsAdded(double Value, double Lower, double Upper);
