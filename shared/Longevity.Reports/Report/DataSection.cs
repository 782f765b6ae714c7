using Longevity.Reports.Summary;
using Longevity.Reports.Web;
using Longevity.Studies.Documents;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Report;

internal static class DataSection
{
    public static Html Of(StudyResults results) =>
        Html.Join([
            Parts.Table(ResultTables.Readings(results.Readings)),
            Parts.Table(ResultTables.Populations(results.Populations)),
            .. results.Populations.Select(pair =>
                Html.Join(
                    Parts.Table(FundTables.Columns(pair.Key, pair.Value.Records?.Columns)),
                    Parts.List($"{pair.Key}: what is assumed", pair.Value.Records?.Assumptions ?? [])
                )
            ),
            Parts.Table(FundTables.Members(results.Valuations)),
            .. results.Valuations.Select(pair => Understood(pair.Key, pair.Value)),
        ]);

    /// <summary>A member file's totals and columns as they were read, and what was assumed of it.</summary>
    public static Html Understood(string name, ValuationResult valuation) =>
        Html.Join(
            Parts.Table(FundTables.Statuses(name, valuation)),
            Parts.Table(FundTables.Columns(name, valuation)),
            Parts.List($"{name}: what is assumed", valuation.Members.Assumptions ?? [])
        );
}
