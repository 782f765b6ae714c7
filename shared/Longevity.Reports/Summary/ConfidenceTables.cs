using Longevity.Formats;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Summary;

/// <summary>What IFRS 17 asks to be disclosed of the allowance for longevity risk.</summary>
internal static class ConfidenceTables
{
    public const string Method =
        "A confidence level is the probability that the best estimate and the amount together pay for the whole run-off. "
        + "It covers longevity risk alone, before any hedge or diversification. The risk adjustment is released as the "
        + "capital for a longevity stress runs off.";

    // Each band of years ends with one of these.
    private static readonly int[] LastYears = [1, 2, 3, 4, 5, 10, 20, 30];

    public static FigureTable Levels(string name, ValuationResult valuation) =>
        FigureTable.Of(
            $"{name}: confidence levels",
            ["Basis", "Allowance", "Amount", "Share", "Confidence level", "Monte Carlo error", "Risks"],
            valuation.Bases.SelectMany(basis => Rows(basis.Key, basis.Value))
        );

    public static FigureTable Release(string name, ValuationResult valuation, bool inBands)
    {
        var bases = valuation.Bases.Where(basis => basis.Value.RiskAdjustment is not null).ToList();
        var releases = bases.ConvertAll(basis => basis.Value.RiskAdjustment?.Release ?? []);
        var years = releases.Select(release => release.Count).DefaultIfEmpty().Max();
        return FigureTable.Of(
            $"{name}: expected release of the risk adjustment, in today's money",
            ["Year", .. bases.Select(basis => basis.Key)],
            from band in Bands(years, inBands ? LastYears : Enumerable.Range(1, years))
            select (Cell[])[band.Label, .. releases.Select(release => Cell.Money(release.Take(band.Years).Sum()))]
        ) with
        {
            Wide = new("Basis", bases.ConvertAll(basis => basis.Key), "Release"),
        };
    }

    /// <summary>Divides the years from a valuation date, which count from 1 in the labels.</summary>
    public static IEnumerable<(string Label, Range Years)> Bands(int years, IEnumerable<int> lastYears)
    {
        var start = 0;
        foreach (var end in lastYears.Where(last => last < years).Append(years).Where(last => last > 0))
        {
            yield return (
                end == start + 1 ? $"{end}"
                : end == years ? $"{start + 1} and later"
                : $"{start + 1} to {end}",
                start..end
            );
            start = end;
        }
    }

    private static IEnumerable<Cell[]> Rows(string basis, LiabilityResult liability)
    {
        if (liability.RiskAdjustment is { } adjustment)
        {
            yield return
            [
                .. Row("IFRS 17 risk adjustment", adjustment.Amount, adjustment.Confidence),
                Cell.Money(adjustment.StandardError),
                Wording.List(adjustment.Risks),
            ];
        }
        if (liability is { RiskMargin: { } margin, RiskMarginConfidence: { } confidence })
            yield return [.. Row("Risk margin", margin, confidence), Cell.None, Cell.None];

        Cell[] Row(string allowance, double amount, double level) =>
            [
                basis,
                allowance,
                Cell.Money(amount),
                Cell.Share(amount, liability.BestEstimate),
                level > 0.999 ? new("over 99.9%", level, "0.0%") : Cell.Percent(level),
            ];
    }
}
