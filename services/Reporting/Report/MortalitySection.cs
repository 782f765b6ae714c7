using Longevity.Reporting.Web;

namespace Longevity.Reporting.Report;

/// <summary>Fan charts of each basis over its observed rates.</summary>
internal static class MortalitySection
{
    public static Html Of(StudyResults results) => Parts.Introduced(
        Parts.Note("Dots are observed rates and lines are the central projection. Where paths were simulated, the darker band holds half of them and the lighter band 95%."),
        Parts.Charts(from basis in results.Bases from sex in basis.Value select Rates($"{basis.Key}, {sex.Key}: mortality by age", sex.Value.Rates)));

    private static Chart Rates(string title, Dictionary<int, Fan>? rates) =>
        new Chart(title, Axis.Year, Axis.Probability).Each(rates ?? [], (chart, age, colour) => chart.Fan($"Age {age.Key}", age.Value, colour));
}
