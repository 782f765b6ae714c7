namespace Longevity.Studies.Stresses;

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
)
{
    /// <summary>
    /// The quantile less the paths' mean, in place of the central value. Absent in results of version 0.1.
    /// </summary>
    public double? CapitalFromMean { get; init; }
}
