using Longevity.Reports.Summary;
using Longevity.Studies.Bases;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Kinds;

namespace Longevity.Reports.Report;

/// <summary>How the bases compare, then what each one's kind has to show of it.</summary>
internal static class FitsSection
{
    private const string Explanation =
        "Deviance measures the distance from the data, and dispersion is near 1 when chance alone explains it. "
        + "AIC and BIC weigh the fit against the number of parameters: lower is better, "
        + "but only among fits to the same cells with the same likelihood. Drift and volatility are the mean and "
        + "the standard deviation of the first period effect's yearly change.";

    private const string HistoryNote =
        "A long-term rate and stresses on improvements act only on the years after a basis's history ends. "
        + "A table knows only its own year, unless the study gives 'history_until'.";

    public static Together Of(StudyResults results)
    {
        var goodness = ModelTables.Goodness(results);
        return Together.Of([
            ResultTables.Fits(results),
            results.Bases.Count > 0 ? new Remark(HistoryNote) : Together.Nothing,
            goodness,
            .. results.ModelComparisons.Select(comparison => ModelTables.Comparison(comparison)),
            goodness.Rows.Count > 0 ? new Remark(Explanation) : Together.Nothing,
            .. results.Bases.Select(basis => Basis(results, basis.Key)),
        ]);
    }

    private static Together Basis(StudyResults results, string name)
    {
        var bySex = results.Bases[name];
        var model = bySex.Values.First().Model;
        IEnumerable<Exhibit> exhibits =
        [
            .. BasisKinds.Of(model)?.Exhibits(name, bySex) ?? [],
            .. BasisCharts.OfExcess(bySex),
        ];
        return Together.Introduced(new Subheading(PlainNames.Basis(results, name)), exhibits);
    }
}
