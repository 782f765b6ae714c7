namespace Longevity.Studies.Stresses;

/// <summary>A fund under one stress. The liability is the best estimate plus the capital.</summary>
internal sealed record StressedLiability(double Liability, double Capital, string Description)
{
    /// <summary>The capital of each risk in an aggregate.</summary>
    public Dictionary<string, double>? Parts { get; init; }

    public OneYearRisk? OneYear { get; init; }

    /// <summary>For a mis-estimation.</summary>
    public RiskSources? Sources { get; init; }
}

/// <summary>The run-off's risks, each alone and all together, at one level.</summary>
/// <param name="Trend">Absent if the basis has no distribution of future rates.</param>
/// <param name="Estimates">Of the fund's own mortality.</param>
/// <param name="Lifetimes">The members' own chance, taken as normal.</param>
internal sealed record RiskSources(
    double Level,
    int Paths,
    RiskSource? Trend,
    RiskSource Estimates,
    RiskSource Lifetimes,
    RiskSource Together
);

/// <param name="Capital">The quantile less the best estimate.</param>
/// <param name="StandardError">The capital's Monte Carlo error.</param>
internal sealed record RiskSource(double Capital, double StandardDeviation, double StandardError);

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
)
{
    /// <summary>
    /// The quantile less the paths' mean, in place of the central value. Absent in results of version 0.1.
    /// </summary>
    public double? CapitalFromMean { get; init; }
}
