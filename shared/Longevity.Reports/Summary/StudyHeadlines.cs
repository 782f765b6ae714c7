using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;

namespace Longevity.Reports.Summary;

/// <summary>The main figures of several studies, in one table.</summary>
internal static class StudyHeadlines
{
    /// <param name="studies">One that has no results failed.</param>
    public static FigureTable Table(IEnumerable<(string Study, StudyResults? Results)> studies) =>
        FigureTable.Of(
            "Headlines",
            ["Study", "Subject", "Basis", "Figure", "Value", "Currency", "Warnings"],
            studies.SelectMany(one =>
                one.Results is { } results
                    ? Rows(one.Study, results)
                    :
                    [
                        [one.Study, "Failed: see above", "", "", "", "", ""],
                    ]
            )
        );

    // Each valuation on its first basis; or else each measure.
    private static IEnumerable<Cell[]> Rows(string study, StudyResults results)
    {
        var warnings = Cell.Fixed(ReaderWarnings.Of(results).Count, 0);
        var ofFunds =
            from valuation in results.Valuations
            let basis = valuation.Value.Bases.First()
            from figure in CapitalTables
                .WithRiskMargin(basis.Value)
                .Prepend(new("Best estimate", basis.Value.BestEstimate))
            select (Cell[])
                [
                    study,
                    valuation.Key,
                    Figures.Marked(basis.Key, basis.Value.Implausible),
                    figure.Plain,
                    Cell.Money(figure.Capital),
                    results.Currency ?? "",
                    warnings,
                ];
        var ofMeasures =
            from kind in MeasureKind.Of(results)
            from entry in kind.Entries
            select (Cell[])
                [
                    study,
                    entry.Key,
                    Figures.Marked(entry.Value.Basis, entry.Value.Implausible),
                    kind.Name,
                    kind.Show(entry.Value.Value),
                    "",
                    warnings,
                ];
        return (results.Valuations.Count > 0 ? ofFunds : ofMeasures).DefaultIfEmpty([
            study,
            "No valuation or measure",
            "",
            "",
            "",
            "",
            warnings,
        ]);
    }
}
