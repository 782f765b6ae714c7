using Longevity.Actuarial.Stresses;
using Longevity.Studies.Results;

namespace Longevity.Studies.Hedges;

/// <summary>What a hedge's terms do on one basis.</summary>
internal record HedgeEffect
{
    public double BestEstimate { get; init; }

    /// <summary>What the instruments cost on the central projection.</summary>
    public double Cost { get; init; }

    /// <summary>1 − the hedged variance over the unhedged.</summary>
    public double Effectiveness { get; init; }

    /// <summary>Its Monte Carlo error.</summary>
    public double EffectivenessError { get; init; }

    public required Simulated Unhedged { get; init; }

    /// <summary>The liability less what the instruments pay, net. It includes their cost.</summary>
    public required Simulated Hedged { get; init; }

    /// <summary>The highest quantile less the central value, which the hedge raises by its cost.</summary>
    public required BeforeAndAfter RunOff { get; init; }
}

/// <summary>A hedge on its own basis.</summary>
internal sealed record HedgeResult : HedgeEffect
{
    public string Valuation { get; init; } = "";

    public string Basis { get; init; } = "";

    public Dictionary<string, InstrumentResult> Instruments { get; init; } = [];

    /// <summary>Whether the study gives a price for every instrument that is used.</summary>
    public bool IsPriced { get; init; }

    /// <summary>With few paths, the figure on those that chose the notionals, which flatters them.</summary>
    public double? EffectivenessInSample { get; init; }

    /// <summary>Where the paths leave out the members' own chance, about what it would be with that.</summary>
    public double? EffectivenessWithLifetimes { get; init; }

    public required RemainingRisk Remaining { get; init; }

    /// <summary>The capital under each of the valuation's stresses.</summary>
    public Dictionary<string, BeforeAndAfter> Stresses { get; init; } = [];

    public required BeforeAndAfter RiskMargin { get; init; }

    public required RiskMargin RiskMarginRule { get; init; }

    /// <summary>The one fee on all its swaps at which its cost is the fall in the risk margin.</summary>
    public double? BreakEvenFee { get; init; }

    /// <summary>The same terms on other bases.</summary>
    public Dictionary<string, HedgeEffect> MeasuredOn { get; init; } = [];

    public IReadOnlyList<string> Assumptions { get; init; } = [];
}

internal sealed record BeforeAndAfter(double Before, double After)
{
    public double Fall { get; init; } = Before - After;
}

/// <summary>Standard deviations of the hedged cost, by source. Their squares add up to about its variance.</summary>
/// <param name="Trend">What the same forwards would leave if they were on the fund's own rates.</param>
/// <param name="BasisRisk">What their being on another index adds.</param>
/// <param name="Lifetimes">The members' own chance; absent where it is not known.</param>
internal sealed record RemainingRisk(double Trend, double BasisRisk, double? Lifetimes);

/// <param name="Notional">
/// A forward's; a swap's share of the best estimate that it covers; or a stop-loss's limit.
/// </param>
/// <param name="Fixed">
/// A forward's fixed rate; the present value of a swap's fixed leg; or a stop-loss's attachment.
/// </param>
/// <param name="Cost">On the central projection.</param>
internal sealed record InstrumentResult(string Type, string Description, double? Notional, double Fixed, double Cost)
{
    /// <summary>A forward's index on the central projection.</summary>
    public double? Central { get; init; }

    /// <summary>A swap's fixed payments in each year from the valuation date, not discounted.</summary>
    public IReadOnlyList<double>? FixedLeg { get; init; }

    /// <summary>The best estimate's payments that the swap covers, by the same years. Absent before version 0.3.</summary>
    public IReadOnlyList<double>? CoveredPayments { get; init; }

    /// <summary>What the fixed payments add to the best estimate's payments, as a share of those.</summary>
    public double? Fee { get; init; }

    /// <summary>A stop-loss's. Its cost is less by what it pays on the central projection.</summary>
    public double? Premium { get; init; }

    /// <summary>What a stop-loss pays, on average over the paths.</summary>
    public double? ExpectedPayment { get; init; }
}
