using Longevity.Actuarial.Funding;
using Longevity.Actuarial.Hedges;
using Longevity.Studies.Hedges;

namespace Longevity.Engine.Data;

/// <summary>A hedge as it was settled on its own basis.</summary>
/// <param name="Positions">Of its swaps and forwards, by name.</param>
/// <param name="FixedLegs">Each swap's payments by year, not discounted.</param>
internal sealed record HedgeTerms(
    Dictionary<string, Position> Positions,
    Dictionary<string, double[]> FixedLegs,
    StopLoss[] StopLosses
);

/// <param name="Sources">The fund's own basis, and then those that its forwards read.</param>
internal sealed record PreparedFunding(FundingModel Model, IndexSource[] Sources);

/// <summary>What is kept of some paths of a funding.</summary>
/// <param name="Today">For each side, the fund at the valuation date.</param>
/// <param name="Figures">
/// For each path that did not fail, and each side: the assets and the liability in each year, and then the surplus under
/// each risk alone.
/// </param>
internal sealed record FundingBatch(BalanceSheet[] Today, double[] Figures, int FailedPaths);
