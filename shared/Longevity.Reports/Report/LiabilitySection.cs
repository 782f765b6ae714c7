using Longevity.Reports.Summary;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Results;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Report;

/// <summary>Each valuation's cash flows and the distribution of its liability.</summary>
internal static class LiabilitySection
{
    public static Together Of(StudyResults results) =>
        Together.Of(results.Valuations.Select(pair => Valuation(pair.Key, pair.Value)));

    private static Together Valuation(string name, ValuationResult valuation)
    {
        var simulated = (
            from basis in valuation.Bases
            where basis.Value.Simulated is { StandardDeviation: > 0 }
            select (Name: basis.Key, Liability: basis.Value, Paths: basis.Value.Simulated!)
        ).ToList();
        return Together.Of([
            FundTables.Statuses(name, valuation),
            BenefitTables.ServiceAndExpenses(name, valuation),
            BenefitTables.Defaults(name, valuation),
            FundTables.Parts(name, valuation),
            FundTables.Tranches(name, valuation),
            FundTables.InterestAndInflation(name, valuation),
            valuation.Bases.Values.First().Sensitivities is { Inflation: null }
                ? new Remark(
                    "No benefit follows an inflation index, so there is no sensitivity to inflation. "
                        + "Fixed increases stay as they are."
                )
                : Together.Nothing,
            FundTables.Sensitivities(name, valuation),
            new Remark(
                "Duration is the mean time until payment, weighted by present value. "
                    + "One more year of life lowers every death rate until the members' life expectancy, "
                    + "averaged by pension, is a year longer."
            ),
            new ChartRow([
                CashFlows(name, valuation),
                .. simulated.Select(one => Distribution(one.Name, one.Liability, one.Paths)),
            ]),
            .. simulated.Select(one => ResultTables.Distribution(one.Name, one.Liability, one.Paths)),
            simulated.Count == 0
                ? Together.Nothing
                : new Remark(
                    "Each path is one possible future of mortality, "
                        + "followed until the last pension is paid. "
                        + "The Monte Carlo error is the standard error that comes from using "
                        + "a limited number of paths. "
                        + "Expected shortfall is the mean liability of the paths above the level."
                ),
        ]);
    }

    /// <summary>The calendar year in which payments start. That of a valuation at 31 December is the next one.</summary>
    public static int FirstYear(ValuationResult valuation) => valuation.Date.AddDays(1).Year;

    private static Chart CashFlows(string name, ValuationResult valuation)
    {
        var (unit, words) = Scale(valuation.Bases.Values.Max(liability => liability.CashFlows.DefaultIfEmpty().Max()));
        var chart = new Chart(
            $"{name}: expected pension payments",
            Axis.Year,
            new($"Payments in the year{words}", Hover: ",.2f")
        );
        foreach (var (index, (basis, liability)) in valuation.Bases.Index())
        {
            var flows = Curve.Of(FirstYear(valuation), liability.CashFlows.Select(flow => flow / unit));
            if (valuation.Bases.Count == 1)
                chart.Bars(basis, flows.Values.Select((_, t) => (double)(flows.First + t)), flows.Values, index);
            else
                chart.Line(basis, flows, index);
        }

        return chart;
    }

    private static Chart Distribution(string basis, LiabilityResult liability, Simulated simulated)
    {
        var (unit, words) = Scale(liability.BestEstimate);
        var histogram = simulated.Histogram;
        var top = simulated.Levels()[^1];
        double?[] height = [0, histogram.Shares.Max() * 1.05];
        return new Chart(
            $"{basis}: distribution of the liability",
            new($"Liability{words}", ",", ",.2f"),
            new("Share of paths", ".1~%", ".2%")
        )
            .Bars(
                "Paths",
                histogram.Shares.Select((_, bar) => (histogram.Start + ((bar + 0.5) * histogram.Width)) / unit),
                histogram.Shares.Select(share => (double?)share),
                5
            )
            .Line("Best estimate", Enumerable.Repeat(liability.BestEstimate / unit, 2), height, 6)
            .Line(
                $"{Figures.Level(top.Value)} point",
                Enumerable.Repeat(simulated.Quantiles[top.Text] / unit, 2),
                height,
                1,
                dashed: true
            );
    }

    public static (double Unit, string Words) Scale(double amount) =>
        amount switch
        {
            >= 1e10 => (1e9, " (bn)"),
            >= 3e6 => (1e6, " (m)"),
            >= 1e4 => (1e3, " (thousands)"),
            _ => (1, ""),
        };
}
