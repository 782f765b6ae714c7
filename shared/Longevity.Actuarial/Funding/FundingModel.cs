using Longevity.Actuarial.Economies;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Hedges;

namespace Longevity.Actuarial.Funding;

/// <param name="Growth">With <paramref name="Matching"/>, shares of the assets. The rest is cash, which may be negative.</param>
/// <param name="Contributions">Come in at the start of each year.</param>
internal sealed record Investment(double Assets, double Growth, double Matching, double Contributions)
{
    public double Cash => 1 - Growth - Matching;
}

/// <summary>A forward that is settled into the assets at its maturity.</summary>
/// <param name="Source">Counts the bases that indices are read from.</param>
internal sealed record HeldForward(Position Position, MortalityIndex Index, int Source);

/// <summary>What a fund must pay, with or without a hedge. Amounts are present values on today's curves, by year.</summary>
/// <param name="Floating">The payments that depend on who lives.</param>
/// <param name="Expected">Those on the central rates, member by member.</param>
internal sealed record Obligations(YearlyPayments Floating, double[] Expected)
{
    /// <summary>The fixed legs of its swaps. They rise with inflation as the payments that they cover do.</summary>
    public double[] Fixed { get; init; } = [];

    public HeldForward[] Forwards { get; init; } = [];

    public StopLoss[] StopLosses { get; init; } = [];
}

/// <summary>All that a path needs to know of a fund, apart from its basis and its economy.</summary>
/// <param name="Sides">The fund's own obligations, and then those after any hedge.</param>
/// <param name="People">Null unless the members' own lifetimes are drawn.</param>
internal sealed record FundingModel(
    CentralPayments Payments,
    TodaysCurves Today,
    Obligations[] Sides,
    DrawnPeople? People
);
