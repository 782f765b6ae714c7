using Longevity.Actuarial.Hedges;
using Longevity.Contracts;
using Longevity.Hosting;
using Longevity.Studies.Hedges;

namespace Longevity.Stress.Hedges;

/// <summary>A fund's liability and its hedges' underlyings on one set of paths, as the shards left them.</summary>
/// <param name="Expected">On each path's rates, without the members' own chance.</param>
/// <param name="Drawn">With it; null where the paths draw no lifetimes.</param>
internal sealed record FundPaths(HedgedFund Fund, Outcomes Expected, Outcomes? Drawn, int FailedRefits)
{
    /// <summary>What the paths cost, with the members' own chance if they have it.</summary>
    public Outcomes Actual => Drawn ?? Expected;

    public static async Task<FundPaths> Load(Step step, string valuation, PathSet set)
    {
        var fund = await step.Load(Artifacts.HedgedFund(valuation, set.Basis));
        var drawsLifetimes = set.Stress is null && step.Study.Valuations[valuation].RandomLifetimes;
        string[] path = ["valuations", valuation, "bases", set.Basis];
        var actual = BatchValues.Column(set.Stress is null ? [.. path, "simulated"] : path);
        var expected = drawsLifetimes ? BatchValues.Column([.. path, "simulated_trend_only"]) : actual;
        HashSet<string> wanted =
        [
            actual,
            expected,
            .. fund.Underlyings.Keys.SelectMany(one => new[] { Expected(one), Drawn(one) }),
        ];
        var (columns, failed) = await LoadColumns(step, set, wanted);

        // A basis with no distribution has no such paths.
        columns.TryAdd(expected, [.. Enumerable.Repeat(fund.BestEstimate, columns[actual].Length)]);
        columns[Expected(SwapSpec.WholeFund)] = columns[expected];
        columns[Drawn(SwapSpec.WholeFund)] = columns[actual];
        return new(
            fund,
            new(columns[expected], one => columns[Expected(one)]),
            drawsLifetimes
                ? new(columns[actual], one => columns.GetValueOrDefault(Drawn(one)) ?? columns[Expected(one)])
                : null,
            failed
        );

        string Expected(string underlying) => HedgedFund.ExpectedColumn(valuation, underlying);

        string Drawn(string underlying) => HedgedFund.DrawnColumn(valuation, underlying);
    }

    public double CentralOf(string underlying) =>
        underlying == SwapSpec.WholeFund ? Fund.BestEstimate : Fund.Underlyings[underlying].Central;

    /// <summary>The hedged cost on the central projection.</summary>
    public double CentralCost(Hedge hedge) =>
        hedge.HedgedCost(new([Fund.BestEstimate], underlying => [CentralOf(underlying)]))[0];

    /// <summary>Whether the fund's own basis has the sex and ages of a forward's index.</summary>
    public bool HasTwin(ForwardSpec forward) => Fund.Underlyings.ContainsKey(forward.OnOwnRates.Underlying);

    public double[] CashFlowsOf(SwapSpec swap) =>
        swap.Underlying == SwapSpec.WholeFund ? Fund.CashFlows : Fund.Underlyings[swap.Underlying].CashFlows;

    private static async Task<(Dictionary<string, double[]> Columns, int Failed)> LoadColumns(
        Step step,
        PathSet set,
        HashSet<string> wanted
    )
    {
        var parts = new List<(string Name, double[] Values)>();
        var failed = 0;
        foreach (var id in set.Batches)
        {
            var batch = await step.Load(Artifacts.Batch(id));
            parts.AddRange(batch.Columns.Zip(batch.Values).Where(column => wanted.Contains(column.First)));
            failed += batch.FailedPaths;
        }

        var columns = parts
            .GroupBy(part => part.Name)
            .ToDictionary(column => column.Key, column => column.SelectMany(part => part.Values).ToArray());
        step.ReportFailedRefits(step.Study.Bases[set.Basis].Place, failed, failed + columns.Values.First().Length);
        return (columns, failed);
    }
}
