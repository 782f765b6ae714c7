using Longevity.Reports.Summary;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Kinds;
using Longevity.Studies.Results;
using Longevity.Studies.Stresses;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Report;

/// <summary>The capital table, then what lies behind its rows.</summary>
internal static class CapitalSection
{
    public static Together Of(StudyResults results) =>
        Together.Of(
            Together.Introduced(
                new Remark(
                    "Capital is the liability under a measure less the best estimate, "
                        + "and its share is of the best estimate. "
                        + "A stress changes the death rates by a set amount. "
                        + "One-year value-at-risk is how far the best estimate could rise when next year's "
                        + "deaths are known. Run-off value-at-risk follows each future to the last pension, "
                        + "so it is larger. "
                        + "The risk margin is not capital, but the cost of holding it."
                ),
                results.Valuations.Select(pair =>
                    Together.Of(
                        Together.Of(
                            pair.Value.Bases.Select(basis =>
                                CapitalTables.OnOneBasis($"Capital for {pair.Key}, on {basis.Key}", basis.Value)
                            )
                        ),
                        CapitalTables.RiskMargins(pair.Key, pair.Value),
                        CapitalTables.OneYear(pair.Key, pair.Value),
                        CapitalTables.OwnBasis(pair.Key, pair.Value),
                        CapitalTables.Sources(pair.Key, pair.Value),
                        Confidence(pair.Key, pair.Value)
                    )
                )
            ),
            CapitalTables.DanishStresses(results),
            Together.Of(
                BasisKinds
                    .Summaries(results.Bases)
                    .Where(summary => !summary.IsAmongFits)
                    .Select(summary => summary.Table)
            ),
            CapitalTables.Calibrations(results),
            Together.Of(results.Calibrations.Select(pair => new ChartRow(Calibration(pair.Key, pair.Value))))
        );

    private static Together Confidence(string name, ValuationResult valuation) =>
        ConfidenceTables.Levels(name, valuation) is { IsEmpty: false } levels
            ? Together.Of(
                levels,
                ConfidenceTables.Release(name, valuation, inBands: true),
                new Remark(ConfidenceTables.Method)
            )
            : Together.Nothing;

    // Jarner and Møller's figures 1 and 2.
    private static IEnumerable<Chart> Calibration(string name, Dictionary<string, CalibrationResult> bySex)
    {
        var sexes = (
            from pair in bySex
            where pair.Value is { Increase: not null, Stressed: not null }
            select (Sex: pair.Key, Increase: pair.Value.Increase!, Curves: pair.Value.Stressed!)
        ).ToList();
        foreach (var (sex, increase, curves) in sexes)
        {
            yield return Frame($"{name}, {sex}: the stress against simulated updates", curves)
                .Line("Simulated", Curve.Of(0, increase.Values), 6)
                .Line("Own stress", curves[StressCurves.Own], 2, dashed: true)
                .Line("Unisex", curves[StressCurves.Unisex], 0, dashed: true);
        }
        foreach (var (sex, _, curves) in sexes)
        {
            yield return Frame($"{name}, {sex}: with the Poisson part", curves)
                .Line("Unisex", curves[StressCurves.Unisex], 0)
                .Each(StressCurves.DeathsAYear, (chart, deaths, colour) =>
                    chart.Line(
                        $"{deaths} deaths a year",
                        curves[StressCurves.WithDeaths(deaths)],
                        colour + 1,
                        dashed: true
                    )
                );
        }
    }

    private static Chart Frame(string title, Dictionary<string, Curve> curves) =>
        new Chart(title, Axis.Age, new("Added life expectancy (years)", Hover: ".2f")).Each(
            StressCurves.UniformPercents,
            (chart, percent, index) =>
                chart.Guide(
                    $"Uniform {percent}%",
                    curves[StressCurves.Uniform(percent)],
                    index == 0 ? $"Uniform {string.Join(", ", StressCurves.UniformPercents)}%" : null
                )
        );
}
