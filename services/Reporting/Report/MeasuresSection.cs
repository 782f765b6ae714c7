using Longevity.Reporting.Summary;
using Longevity.Reporting.Web;

namespace Longevity.Reporting.Report;

internal static class MeasuresSection
{
    public static Html Of(StudyResults results) => Html.Join(
        Parts.Table(ResultTables.Measures("Life expectancy (years)", results.LifeExpectancies, 2)),
        Parts.Table(ResultTables.Measures("Annuities (value of 1 a year)", results.Annuities, 3)));
}
