namespace Longevity.Reporting;

/// <summary>The results that set several bases side by side.</summary>
internal static class Comparisons
{
    public static StudyResults Add(StudyResults results, Study study) =>
        results with
        {
            ModelComparisons = [.. Models(results)],
            Valuations = results.Valuations.ToDictionary(
                pair => pair.Key,
                pair =>
                    pair.Value with
                    {
                        ModelRisk = Risk(pair.Value),
                        Bases = pair.Value.Bases.ToDictionary(
                            basis => basis.Key,
                            basis => InOrder(basis.Value, study.Valuations[pair.Key].Stresses)
                        ),
                    }
            ),
        };

    // Stresses come from several steps, and are shown as the study lists them.
    private static LiabilityResult InOrder(LiabilityResult liability, IReadOnlyList<string> order) =>
        liability.Stresses is { } stresses
            ? liability with
            {
                Stresses = order.Where(stresses.ContainsKey).ToDictionary(name => name, name => stresses[name]),
            }
            : liability;

    // Information criteria compare only fits to the same cells under the same likelihood.
    private static IEnumerable<ModelComparison> Models(StudyResults results) =>
        from basis in results.Bases
        from sex in basis.Value
        where sex.Value is { DataHash: not null, Bic: not null }
        group (Basis: basis.Key, Fit: sex.Value) by (Sex: sex.Key, sex.Value.DataHash) into fits
        where fits.Count() > 1
        select new ModelComparison(
            fits.Key.Sex,
            fits.First().Fit.Likelihood ?? "",
            fits.First().Fit.Cells ?? 0,
            [
                .. fits.OrderBy(one => one.Fit.Bic)
                    .Select(one => new RankedFit(
                        one.Basis,
                        one.Fit.Parameters ?? 0,
                        one.Fit.Aic ?? 0,
                        one.Fit.Bic ?? 0,
                        1 + fits.Count(other => other.Fit.Aic < one.Fit.Aic),
                        1 + fits.Count(other => other.Fit.Bic < one.Fit.Bic)
                    )),
            ]
        );

    private static ModelRisk? Risk(ValuationResult valuation) =>
        valuation.Bases.OrderBy(basis => basis.Value.BestEstimate).ToList() is [var low, .., var high]
            ? new(
                low.Key,
                low.Value.BestEstimate,
                high.Key,
                high.Value.BestEstimate,
                high.Value.BestEstimate - low.Value.BestEstimate
            )
            : null;
}
