using Longevity.Actuarial.Funding;
using Longevity.Studies.Results;

namespace Longevity.Studies.Funding;

/// <summary>A fund in the future, with or without its hedge.</summary>
internal record FundingView
{
    /// <summary>At the valuation date. After a hedge, this and the liability include its price.</summary>
    public required double Assets { get; init; }

    public required double Liability { get; init; }

    /// <summary>By the years from the valuation date.</summary>
    public required Dictionary<int, FundingYear> Years { get; init; }

    public required FundingRisks Risks { get; init; }

    /// <summary>The Monte Carlo error of each.</summary>
    public required FundingRisks RiskErrors { get; init; }
}

internal sealed record FundingResult : FundingView
{
    public required string Valuation { get; init; }

    public required string Basis { get; init; }

    public required string Economy { get; init; }

    /// <summary>Of the ranking of risks.</summary>
    public required double Level { get; init; }

    /// <summary>Whether the members' own lifetimes are drawn.</summary>
    public required bool RandomLifetimes { get; init; }

    /// <summary>How many of a file's scenarios the paths took.</summary>
    public int? Scenarios { get; init; }

    public string? Hedge { get; init; }

    public FundingView? Hedged { get; init; }

    /// <summary>The fund without its hedge, and then with it.</summary>
    public IReadOnlyList<FundingView> Views => Hedged is null ? [this] : [this, Hedged];
}

/// <summary>The fund at the end of a year, in the money of that date.</summary>
/// <param name="Level">Assets over liability.</param>
/// <param name="ProbabilityFunded">The share of paths with a level of 100% or more.</param>
internal sealed record FundingYear(
    Simulated Liability,
    Simulated Assets,
    Simulated Surplus,
    Simulated Level,
    double ProbabilityFunded
)
{
    public static IReadOnlyList<double> FanLevels { get; } = [0.05, 0.25, 0.5, 0.75, 0.95];

    public double ProbabilityFundedError { get; init; }

    /// <summary>The level at each of <see cref="FanLevels"/>, whatever quantiles the study asks for.</summary>
    public IReadOnlyList<double> Fan { get; init; } = [];
}

/// <summary>For each source alone, and for all, the mean surplus after one year less its quantile.</summary>
/// <param name="Diversification">The total less the sum of the others.</param>
internal sealed record FundingRisks(
    double Interest,
    double Inflation,
    double Growth,
    double Longevity,
    double Lifetimes,
    double Total,
    double Diversification
)
{
    public double Of(FundingRisk source) =>
        source switch
        {
            FundingRisk.Interest => Interest,
            FundingRisk.Inflation => Inflation,
            FundingRisk.Growth => Growth,
            FundingRisk.Longevity => Longevity,
            _ => Lifetimes,
        };
}
