using Longevity.Actuarial;
using Longevity.Studies.Results;

namespace Longevity.Studies.Validations;

/// <summary>The validation pack. Its values are a fund's best estimates, or else life expectancies.</summary>
/// <param name="Valuation">Null where the study has no fund.</param>
/// <param name="Subject">What is valued, in words.</param>
internal sealed record ValidationResult(string Basis, string? Valuation, string Subject)
{
    public ForecastRecord? Forecasts { get; init; }

    public RevisionRecord? Revisions { get; init; }

    /// <summary>By basis, the validated one first.</summary>
    public Dictionary<string, ComparedBasis> Comparison { get; init; } = [];

    /// <summary>The first is the basis as it stands.</summary>
    public IReadOnlyList<ChoiceEffect> Choices { get; init; } = [];

    /// <summary>What could not be tested, and why.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <param name="Basis">The validated basis, or the model beneath it.</param>
/// <param name="Origins">The last years of data from which it forecast.</param>
/// <param name="Covered">The share of all outcomes inside the interval. Absent without a distribution.</param>
internal sealed record ForecastRecord(
    string Basis,
    string Population,
    double Interval,
    IReadOnlyList<int> Origins,
    double? Covered,
    IReadOnlyList<BandScore> Bands
);

/// <summary>Forecasts of one sex's deaths in a band of ages, as shares of the deaths that occurred.</summary>
/// <param name="Horizons">Years ahead.</param>
/// <param name="Bias">Above zero where more deaths were forecast than occurred.</param>
/// <param name="Covered">Absent, as the width is, without a distribution.</param>
internal sealed record BandScore(
    string Sex,
    AgeRange Ages,
    YearRange Horizons,
    int Forecasts,
    double Error,
    double Bias,
    double? Covered,
    double? Width
);

/// <param name="Breaches">The years whose change exceeded the value-at-risk.</param>
/// <param name="RealOverStated">The root mean square of each change over its stated standard deviation.</param>
internal sealed record RevisionRecord(
    double Level,
    IReadOnlyList<Revision> Years,
    int? Breaches,
    double? RealOverStated
);

/// <summary>What one year's data did to the value. Members, date and interest are the same in every year.</summary>
/// <param name="ValueAtRisk">As it was stated the year before, as the standard deviation was.</param>
internal sealed record Revision(int Year, double Value, double Change, double? ValueAtRisk, double? StandardDeviation);

/// <param name="Liability">Absent where the study has no fund.</param>
internal sealed record ComparedBasis(double? Liability, Dictionary<string, ComparedSex> Sexes);

/// <summary>Cohort life expectancies at 65 in a year and 20 years later, and the mean yearly fall in m between.</summary>
/// <param name="Improvements">By age.</param>
internal sealed record ComparedSex(int Year, double? Expectancy, double? LaterExpectancy, Curve Improvements);

/// <summary>The value with one choice changed, and all others kept.</summary>
/// <param name="Basis">The one that has the key.</param>
/// <param name="Value">Absent where the basis cannot be fitted so.</param>
/// <param name="Spread">The standard deviation of the run-off paths, as a share of their mean.</param>
internal sealed record ChoiceEffect(
    string Basis,
    string Key,
    string Stated,
    string Instead,
    double? Value,
    double? Spread
);
