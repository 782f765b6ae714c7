using Longevity.Reports.Summary;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Report;

internal static class DataSection
{
    public static Together Of(StudyResults results) =>
        Together.Of([
            ResultTables.Readings(results.Readings),
            ResultTables.Populations(results.Populations),
            .. results.Populations.Select(pair =>
                Together.Of(
                    FundTables.Columns(pair.Key, pair.Value.Records?.Columns),
                    new BulletList($"{pair.Key}: what is assumed", pair.Value.Records?.Assumptions ?? [])
                )
            ),
            FundTables.Members(results.Valuations),
            .. results.Valuations.Select(pair => Understood(pair.Key, pair.Value)),
            new BulletList("What else is assumed", [.. results.OtherAssumptions().Select(one => one.ToString())]),
        ]);

    /// <summary>A member file's columns as they were read, and what was assumed of it.</summary>
    public static Together Understood(string name, ValuationResult valuation) =>
        Together.Of(
            FundTables.Columns(name, valuation),
            new BulletList($"{name}: what is assumed", valuation.Members.Assumptions ?? [])
        );
}
