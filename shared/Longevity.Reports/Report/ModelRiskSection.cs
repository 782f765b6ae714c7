using Longevity.Reports.Summary;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Report;

internal static class ModelRiskSection
{
    public static Together Of(StudyResults results) =>
        Together.Introduced(
            new Remark(
                "Each basis is one opinion about the future. "
                    + "The spread between them is a risk that no single basis's range includes."
            ),
            results
                .Valuations.Where(pair => pair.Value.ModelRisk is not null)
                .Select(pair =>
                    Together.Of(
                        ModelTables.ModelRisk(pair.Key, pair.Value),
                        new ChartRow([Ranges(pair.Key, pair.Value)])
                    )
                )
        );

    private static Chart Ranges(string name, ValuationResult valuation)
    {
        var (unit, words) = LiabilitySection.Scale(valuation.Bases.Values.First().BestEstimate);
        var levels = valuation
            .Bases.Values.Select(liability => liability.Simulated?.Levels())
            .FirstOrDefault(one => one is not null);
        return new Chart(
            $"{name}: the liability on each basis",
            new($"Liability{words}", ",", ",.2f"),
            new("", Scale: "category")
        ).Ranges(
            levels is null
                ? "Best estimate"
                : $"Best estimate, and {Figures.Level(levels[0].Value)} to {Figures.Level(levels[^1].Value)} of paths",
            [
                .. valuation.Bases.Select(basis =>
                    (
                        Figures.Marked(basis.Key, basis.Value.Implausible),
                        basis.Value.BestEstimate / unit,
                        Point(basis.Value, 0),
                        Point(basis.Value, ^1)
                    )
                ),
            ]
        );

        double? Point(LiabilityResult liability, Index level) =>
            levels is null ? null : liability.Simulated?.Quantiles[levels[level].Text] / unit;
    }
}
