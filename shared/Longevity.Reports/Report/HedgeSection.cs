using Longevity.Reports.Summary;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Hedges;
using Longevity.Studies.Results;

namespace Longevity.Reports.Report;

/// <summary>The hedges side by side, then each in turn.</summary>
internal static class HedgeSection
{
    public static Together Of(StudyResults results) =>
        results.Hedges.Count == 0
            ? Together.Nothing
            : Together.Of([
                HedgeTables.SideBySide(results),
                new Remark(
                    "Cost is what the fund pays, net, if mortality is as expected. Removing 75% of the variance halves "
                        + "the range. The risk margin is the cost of holding the standard formula's longevity capital "
                        + $"until the last pension is paid. {HedgeSentences.LeftOut}"
                ),
                results.Hedges.Count > 1 ? new ChartRow([CostAndRisk(results)]) : Together.Nothing,
                HedgeTables.Remaining(results),
                new Remark(
                    "Basis risk comes from an index that is not the fund's own mortality. Idiosyncratic risk "
                        + "is on the paths only where the valuation draws their lifetimes."
                ),
                HedgeTables.OtherBases(results),
                .. results.Hedges.Select(pair => Hedge(pair.Key, pair.Value, results)),
            ]);

    private static Together Hedge(string name, HedgeResult hedge, StudyResults results) =>
        Together.Of(
            new Subheading(name),
            new Paragraph(HedgeSentences.Of(hedge, results.Currency)),
            new ChartRow([
                Distributions(name, hedge),
                FixedLeg(name, hedge, LiabilitySection.FirstYear(results.Valuations[hedge.Valuation])),
            ]),
            HedgeTables.Instruments(name, hedge),
            HedgeTables.Capital(name, results),
            new BulletList("Assumed", hedge.Assumptions)
        );

    private static Chart CostAndRisk(StudyResults results)
    {
        var hedges = results.Hedges.Values;
        var (unit, words) = LiabilitySection.Scale(hedges.Max(hedge => Math.Abs(hedge.Cost)));
        return new Chart(
            "Cost against risk removed",
            new($"Cost{words}", ",", ",.2f") { Range = FromZero(hedges.Select(hedge => hedge.Cost / unit)) },
            new("Variance removed", ".0%", ".1%")
            {
                Range = FromZero([1, .. hedges.Select(hedge => hedge.Effectiveness)]),
            }
        ).Each(results.Hedges, (chart, hedge, colour) =>
            chart.Dot(hedge.Key, hedge.Value.Cost / unit, hedge.Value.Effectiveness, colour)
        );
    }

    // An axis fitted to two similar hedges would make a trifling difference look large.
    private static (double Low, double High)? FromZero(IEnumerable<double> values)
    {
        List<double> all = [0, .. values];
        var margin = 0.05 * (all.Max() - all.Min());
        return margin > 0 ? (all.Min() - margin, all.Max() + margin) : null;
    }

    // Each curve is scaled to its own peak, so that a narrow one does not flatten the other.
    private static Chart Distributions(string name, HedgeResult hedge)
    {
        var (unit, words) = LiabilitySection.Scale(hedge.BestEstimate);
        var chart = new Chart(
            $"{name}: the total cost, before and after",
            new($"Present value{words}", ",", ",.2f"),
            new("Likelihood, against the peak", ".0%", ".0%")
        );
        (string Name, Simulated Paths)[] both = [("Unhedged", hedge.Unhedged), ("Hedged", hedge.Hedged)];
        foreach (var (colour, (label, paths)) in both.Index())
        {
            var (start, width, shares) = paths.Histogram;
            var peak = shares.Max();
            var middles = Enumerable.Range(-1, shares.Count + 2).Select(bar => (start + ((bar + 0.5) * width)) / unit);
            chart.Line(label, middles, [0, .. shares.Select(share => share / peak), 0], colour);
        }

        return chart;
    }

    private static Chart FixedLeg(string name, HedgeResult hedge, int firstYear)
    {
        var swaps = hedge.Instruments.Where(one => one.Value.FixedLeg is [_, ..]).ToList();
        var (unit, words) = LiabilitySection.Scale(
            swaps.SelectMany(swap => swap.Value.FixedLeg ?? []).DefaultIfEmpty().Max()
        );
        return new Chart($"{name}: the fixed leg", Axis.Year, new($"Payments in the year{words}", Hover: ",.2f")).Each(
            swaps,
            (chart, swap, colour) =>
            {
                var leg = (swap.Value.FixedLeg ?? []).Select(payment => payment / unit).ToList();
                var expected = CoveredPayments(swap.Value).Select(payment => payment / unit);
                chart.Line($"{swap.Key}, fixed", Curve.Of(firstYear, leg), colour);
                chart.Line($"{swap.Key}, expected pensions", Curve.Of(firstYear, expected), colour, dashed: true);
            }
        );
    }

    // Before version 0.3, a fixed leg was always the covered payments plus the fee.
    private static IEnumerable<double> CoveredPayments(InstrumentResult swap) =>
        swap.CoveredPayments ?? (swap.FixedLeg ?? []).Select(payment => payment / (1 + swap.Fee.GetValueOrDefault()));
}
