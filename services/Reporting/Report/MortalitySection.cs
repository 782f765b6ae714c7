using Longevity.Reporting.Web;

namespace Longevity.Reporting.Report;

/// <summary>Fan charts of each basis over its observed rates.</summary>
internal static class MortalitySection
{
    public static Html Of(StudyResults results) =>
        Parts.Introduced(
            Parts.Note(
                "Dots are observed rates and lines are the central projection. "
                    + "Where paths were simulated, the darker band holds half of them and the lighter band 95%."
            ),
            Parts.Charts(results.Bases.SelectMany(basis => Charts(basis.Key, basis.Value)))
        );

    private static IEnumerable<Chart> Charts(string name, Dictionary<string, BasisResult> bySex) =>
        [
            .. bySex.Select(sex => Rates($"{name}, {sex.Key}: mortality by age", sex.Value.Rates)),
            .. bySex.Select(sex => Rates($"{name}, {sex.Key}: the reference population", sex.Value.Reference?.Rates)),
            .. bySex.Select(sex =>
                new Chart($"{name}, {sex.Key}: yearly improvement", Axis.Year, Axis.Age).HeatMap(
                    "Fall in mortality",
                    sex.Value.Improvements,
                    reach: -0.05,
                    format: ".1%"
                )
            ),
        ];

    private static Chart Rates(string title, Dictionary<int, Fan>? rates) =>
        new Chart(title, Axis.Year, Axis.Probability).Each(rates ?? [], (chart, age, colour) =>
            chart.Fan($"Age {age.Key}", age.Value, colour)
        );
}
