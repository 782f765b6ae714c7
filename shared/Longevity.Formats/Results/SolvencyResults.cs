namespace Longevity.Formats.Results;

/// <summary>A fund under one stress. The liability is the best estimate plus the capital.</summary>
internal sealed record StressedLiability(double Liability, double Capital, string Description)
{
    /// <summary>The capital of each risk in an aggregate.</summary>
    public Dictionary<string, double>? Parts { get; init; }

    public OneYearRisk? OneYear { get; init; }
}

/// <summary>
/// What is known of a one-year value-at-risk beside its quantile. Amounts are changes from the central value.
/// </summary>
/// <param name="Lower">With <paramref name="Upper"/>, a 95% confidence interval of the quantile.</param>
/// <param name="UniformStress">For a fund, the fall in every q that would cost the same.</param>
internal sealed record OneYearRisk(
    double Level,
    int Paths,
    int FailedRefits,
    double Mean,
    double ExpectedShortfall,
    double Lower,
    double Upper,
    double? UniformStress
);

/// <summary>The parts that a Danish stress came to.</summary>
/// <param name="ChanceObservedIsWorse">
/// With a company's data: the paper's table 6, at the level that its deaths show.
/// </param>
internal sealed record DanishStressResult(
    double Level,
    double Trend,
    double Poisson,
    double? ExpectedDeaths,
    double? ObservedDeaths,
    double? ChanceObservedIsWorse
);

/// <summary>The calibrated stress of one sex, or the unisex mean.</summary>
internal sealed record CalibrationResult(double Level, double Trend)
{
    public int? Paths { get; init; }

    /// <summary>By age, the quantile of next year's life expectancy less the expected one.</summary>
    public Dictionary<int, double>? Increase { get; init; }

    /// <summary>
    /// The increase by age under "own" and "unisex" stress, "uniform-5" to "uniform-20", and unisex with "deaths-10" to
    /// "deaths-1000" a year.
    /// </summary>
    public Dictionary<string, Curve>? Stressed { get; init; }
}
