using Longevity.Reporting.Summary;
using Longevity.Reporting.Web;

namespace Longevity.Reporting.Report;

/// <summary>Fan charts of each basis over its observed rates.</summary>
internal static class MortalitySection
{
    public static Html Of(StudyResults results) => results.Bases.Count == 0 ? Html.None : Html.Join(
        Parts.Table(ResultTables.Fits(results)),
        Parts.Note("Dots are observed rates and lines are the central projection. Where paths were simulated, the darker band holds half of them and the lighter band 95%."),
        Parts.Charts(
            from basis in results.Bases
            from sex in basis.Value
            select (sex.Value.Rates ?? []).Index().Aggregate(
                new Chart($"{basis.Key}, {sex.Key}: mortality by age", Axis.Year, Axis.Probability),
                (chart, age) => chart.Fan($"Age {age.Item.Key}", age.Item.Value, age.Index))));
}
