using Longevity.Reporting.Summary;
using Longevity.Reporting.Web;

namespace Longevity.Reporting.Report;

internal static class DataSection
{
    public static Html Of(StudyResults results) => Html.Join(Parts.Table(ResultTables.Populations(results.Populations)), Parts.Table(ResultTables.Members(results.Valuations)));
}
