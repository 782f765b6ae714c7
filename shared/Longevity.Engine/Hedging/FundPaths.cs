using Longevity.Actuarial.Hedges;
using Longevity.Actuarial.Numerics;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Studies.Documents;
using Longevity.Studies.Hedges;

namespace Longevity.Engine.Hedging;

/// <summary>A fund's liability and its hedges' underlyings on one set of paths.</summary>
/// <param name="Liability">With the members' own lifetimes, if the paths draw them.</param>
/// <param name="Expected">On each path's rates, without those lifetimes.</param>
/// <param name="Drawn">With them; null where the paths draw none.</param>
internal sealed record FundPaths(
    HedgedFund Fund,
    MeasureValues Liability,
    Outcomes Expected,
    Outcomes? Drawn,
    int FailedRefits
)
{
    /// <summary>What the paths cost.</summary>
    public Outcomes Actual => Drawn ?? Expected;

    public static FundPaths Of(StepInputs inputs, StepOutput output, string valuation, BatchSet set)
    {
        var fund = inputs.Get(Artifacts.HedgedFund(valuation, set.Basis));
        var paths = new JoinedPaths(set.Batches, inputs, output, inputs.Study.Bases[set.Basis].Place);
        var valued = Valued.Fund(valuation, set.Basis);
        var ofFund = paths.Measures().Where(measure => measure.Valued with { IsTrendOnly = false } == valued).ToList();
        var liability = ofFund.Single(measure => !measure.Valued.IsTrendOnly);
        var expected = Columns(isDrawn: false);
        if (set.Stress is not null || !inputs.Study.Valuations[valuation].RandomLifetimes)
        {
            expected[SwapSpec.WholeFund] = liability.Values;
            return new(fund, liability, new(liability.Values, name => expected[name]), Drawn: null, paths.FailedPaths);
        }

        // A basis with no distribution has no paths of the trend alone.
        var trendOnly = ofFund.Find(measure => measure.Valued.IsTrendOnly);
        expected[SwapSpec.WholeFund] = trendOnly?.Values ?? Array.ConvertAll(liability.Values, _ => fund.BestEstimate);
        var drawn = Columns(isDrawn: true);
        drawn[SwapSpec.WholeFund] = liability.Values;
        return new(
            fund,
            liability,
            new(expected[SwapSpec.WholeFund], name => expected[name]),
            new(liability.Values, name => drawn.GetValueOrDefault(name) ?? expected[name]),
            paths.FailedPaths
        );

        Dictionary<string, double[]> Columns(bool isDrawn) =>
            paths
                .Underlyings.Where(column => column.Valuation == valuation && column.IsDrawn == isDrawn)
                .ToDictionary(column => column.Underlying, column => column.Values);
    }

    /// <summary>The distribution of the hedged cost. It is stratified as the fund's own is, so the two compare.</summary>
    /// <param name="extra">What each path costs more with notionals that other paths chose.</param>
    public Sample HedgedSample(Hedge hedge, double[]? extra = null)
    {
        if (hedge.StopLosses.Count == 0)
            return Liability.Sample(CostOn(Actual));
        if (!Liability.Sample().IsStratified)
            return new(CostOn(Actual));

        // A stop-loss pays on the stratified liability, so the cost keeps to the bounds that its terms set.
        var moved = new Outcomes(Moved(Actual.Liability), underlying => Moved(Actual.Of(underlying)));
        return new(CostOn(moved)) { IsStratified = true };

        double[] Moved(double[] values) => Stratification.Moved(values, Liability.Scores);

        double[] CostOn(Outcomes outcomes) => hedge.HedgedCost(outcomes, extra);
    }

    public double CentralOf(string underlying) =>
        underlying == SwapSpec.WholeFund ? Fund.BestEstimate : Fund.Underlyings[underlying].Central;

    /// <summary>The hedged cost on the central projection.</summary>
    public double CentralCost(Hedge hedge) =>
        hedge.HedgedCost(new([Fund.BestEstimate], underlying => [CentralOf(underlying)]))[0];

    /// <summary>A forward's index on the fund's own rates; its real index, where the basis lacks that sex or those ages.</summary>
    public string OnOwnRates(ForwardSpec forward) =>
        HasOwnIndex(forward) ? forward.OnOwnRates.Underlying : forward.Underlying;

    public bool HasOwnIndex(ForwardSpec forward) => Fund.Underlyings.ContainsKey(forward.OnOwnRates.Underlying);

    public double[] CashFlowsOf(SwapSpec swap) =>
        swap.Underlying == SwapSpec.WholeFund ? Fund.CashFlows : Fund.Underlyings[swap.Underlying].CashFlows;
}
