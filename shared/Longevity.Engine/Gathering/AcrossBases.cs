using Longevity.Actuarial.Bases;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Documents;
using Longevity.Studies.Measures;
using Longevity.Studies.Valuations;

namespace Longevity.Engine.Gathering;

/// <summary>The results that set several bases side by side.</summary>
internal static class AcrossBases
{
    public static StudyResults Add(StudyResults results, Study study) =>
        results with
        {
            ModelComparisons = [.. Models(results)],
            Annuities = Marked(results.Annuities, results),
            LifeExpectancies = Marked(results.LifeExpectancies, results),
            ConversionRates = Marked(results.ConversionRates, results),
            Valuations = results.Valuations.ToDictionary(
                pair => pair.Key,
                pair =>
                    pair.Value with
                    {
                        ModelRisk = Risk(pair.Value),
                        Bases = pair.Value.Bases.ToDictionary(
                            basis => basis.Key,
                            basis =>
                                InOrder(basis.Value, study.Valuations[pair.Key].Stresses) with
                                {
                                    Implausible = results.Bases[basis.Key].Values.Max(sex => sex.Implausible),
                                }
                        ),
                    }
            ),
        };

    /// <summary>Of each fit that has the best BIC and an implausible projection.</summary>
    public static IEnumerable<Diagnostic> Warnings(StudyResults results) =>
        from models in results.ModelComparisons
        where models.Ranking[0].Implausible is true
        select Diagnostic.Warning(
            Subject.Basis(models.Ranking[0].Basis),
            new(
                TrendWarnings.Code,
                $"It has the best BIC of the {models.Sex} fits, but its projection is implausible. BIC judges the past and not the forecast."
            )
        );

    private static Dictionary<string, MeasureResult> Marked(
        Dictionary<string, MeasureResult> measures,
        StudyResults results
    ) =>
        measures.ToDictionary(
            one => one.Key,
            one =>
                one.Value with
                {
                    Implausible = results.Bases[one.Value.Basis].GetValueOrDefault(one.Value.Sex)?.Implausible,
                }
        );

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
        let fit = sex.Value as ProjectedResult
        where fit?.DataHash is not null
        group (Basis: basis.Key, Fit: fit) by (Sex: sex.Key, fit.DataHash) into fits
        where fits.Count() > 1
        select Rank(fits.Key.Sex, [.. fits]);

    private static ModelComparison Rank(string sex, List<(string Basis, ProjectedResult Fit)> fits)
    {
        var ranking =
            from one in fits
            orderby one.Fit.Bic
            let aicRank = 1 + fits.Count(other => other.Fit.Aic < one.Fit.Aic)
            let bicRank = 1 + fits.Count(other => other.Fit.Bic < one.Fit.Bic)
            select new RankedFit(
                one.Basis,
                one.Fit.Parameters,
                one.Fit.Aic,
                one.Fit.Bic,
                aicRank,
                bicRank,
                one.Fit.Implausible
            );
        return new(sex, fits[0].Fit.Likelihood, fits[0].Fit.Cells, [.. ranking]);
    }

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
