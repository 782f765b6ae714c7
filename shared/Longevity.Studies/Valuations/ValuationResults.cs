using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Stresses;
using Longevity.Formats.Members;
using Longevity.Studies.Keys;
using Longevity.Studies.Results;
using Longevity.Studies.Stresses;

namespace Longevity.Studies.Valuations;

internal sealed record ValuationResult(DateOnly Date, MemberSummary Members)
{
    public Dictionary<string, LiabilityResult> Bases { get; init; } = [];

    /// <summary>The result file that has each person's value, if the study asks for one.</summary>
    public string? MemberResults { get; init; }

    /// <summary>Present with more than one basis.</summary>
    public ModelRisk? ModelRisk { get; init; }

    /// <summary>By each key that the valuation does not state and that bears on it, with the largest change first.</summary>
    public Dictionary<string, PricedDefault>? Defaults { get; init; }
}

/// <param name="BestEstimate">Under the alternative, on the valuation's first basis.</param>
/// <param name="Change">That over the valuation's own, less 1.</param>
internal sealed record PricedDefault(string Assumed, string Alternative, double BestEstimate, double Change)
{
    /// <summary>That of the diagnostics that say the same.</summary>
    public const string Code = "convention-not-stated";

    /// <summary>True where the change is estimated from a sample of the members.</summary>
    public bool? IsFromSample { get; init; }
}

/// <summary>The lowest and highest best estimates among a valuation's bases.</summary>
internal sealed record ModelRisk(string LowestBasis, double Lowest, string HighestBasis, double Highest, double Spread);

/// <summary>A fund on one basis.</summary>
/// <param name="CashFlows">Expected payments in each year from the valuation date.</param>
internal sealed record LiabilityResult(double BestEstimate, IReadOnlyList<double> CashFlows)
{
    /// <summary>The value of the pension that active members earn in the coming year. It is not in the best estimate.</summary>
    public double? ServiceCost { get; init; }

    /// <summary>The part of the best estimate that is expenses.</summary>
    public double? Expenses { get; init; }

    /// <summary>True where its basis is, for some sex.</summary>
    public bool? Implausible { get; init; }

    /// <summary>For a basis with a fund's own rating factors, the best estimate on the basis beneath them.</summary>
    public double? WithoutExperience { get; init; }

    public Simulated? Simulated { get; init; }

    /// <summary>Where members' own lifetimes are drawn, the same paths without them.</summary>
    public Simulated? SimulatedTrendOnly { get; init; }

    /// <summary>From when each person happens to die, on the central rates. Absent in results of version 0.1.</summary>
    public double? LifetimeStandardDeviation { get; init; }

    public Dictionary<string, StressedLiability>? Stresses { get; init; }

    public double? RiskMargin { get; init; }

    public RiskMargin? RiskMarginRule { get; init; }

    /// <summary>The standard formula's longevity capital at each anniversary, on the expected survivors.</summary>
    public IReadOnlyList<double>? FutureCapital { get; init; }

    /// <summary>The probability that the best estimate and the risk margin together suffice. It needs a trend's paths.</summary>
    public double? RiskMarginConfidence { get; init; }

    public RiskAdjustmentResult? RiskAdjustment { get; init; }

    /// <summary>Macaulay's, in years.</summary>
    public double? Duration { get; init; }

    /// <summary>Where the interest is a curve, the one yearly rate that gives the same best estimate.</summary>
    public double? FlatInterest { get; init; }

    /// <summary>For a valuation in an analysis of change, each followed index's mean rise over the duration.</summary>
    public Dictionary<string, double>? MeanRises { get; init; }

    public ExtraYear? OneMoreYear { get; init; }

    public Dictionary<string, PartResult>? Sexes { get; init; }

    public Dictionary<string, PartResult>? Segments { get; init; }

    public Dictionary<string, PartResult>? Statuses { get; init; }

    public Dictionary<string, PartResult>? Tranches { get; init; }

    public Sensitivities? Sensitivities { get; init; }

    /// <summary>
    /// For paths that leave out the members' own chance, about where a quantile would lie with it: the distance from
    /// the mean grows as the standard deviation does. Null if the paths have it already, or there are none.
    /// </summary>
    public double? WithLifetimes(Level level)
    {
        if (
            SimulatedTrendOnly is not null
            || Simulated is not { StandardDeviation: > 0 } paths
            || LifetimeStandardDeviation is not { } chance
        )
        {
            return null;
        }
        var widening = double.Hypot(paths.StandardDeviation, chance) / paths.StandardDeviation;
        return paths.Mean + (widening * (paths.Quantiles[level.Text] - paths.Mean));
    }
}

/// <summary>The fields of a <see cref="LiabilityResult"/> that its risk margin fills.</summary>
internal sealed record RiskMarginResult(
    double RiskMargin,
    RiskMargin RiskMarginRule,
    IReadOnlyList<double> FutureCapital
);

/// <summary>IFRS 17's allowance for longevity risk: a quantile of the run-off, less the best estimate.</summary>
/// <param name="StandardError">From the limited number of paths.</param>
/// <param name="Release">The part that each year from the valuation date releases, in today's money.</param>
internal sealed record RiskAdjustmentResult(
    double Confidence,
    double Amount,
    double StandardError,
    IReadOnlyList<double> Release
)
{
    /// <summary>Which of trend, level and lifetimes it covers.</summary>
    public IReadOnlyList<string> Risks { get; init; } = [];
}

/// <summary>The liability with every spot rate half a point higher and lower.</summary>
/// <param name="Inflation">Before caps and floors. Absent where no benefit follows an index.</param>
internal sealed record Sensitivities(UpAndDown Interest, UpAndDown? Inflation)
{
    public const double Shift = 0.005;

    /// <summary>The same for the long-run rate of improvement. Absent unless the basis's trend returns to one.</summary>
    public UpAndDown? LongRunRate { get; init; }
}

internal sealed record UpAndDown(double Up, double Down);

/// <summary>A part of a fund.</summary>
/// <param name="Pension">The sum of its members' yearly pensions.</param>
internal sealed record PartResult(double BestEstimate, double Pension)
{
    public Dictionary<string, PartResult>? Sexes { get; init; }
}
