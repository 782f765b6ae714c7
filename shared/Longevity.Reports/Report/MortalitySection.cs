using Longevity.Reports.Web;
using Longevity.Studies.Bases;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Kinds;
using Longevity.Studies.Results;

namespace Longevity.Reports.Report;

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
            .. bySex.Select(sex => BasisCharts.Rates($"{name}, {sex.Key}: mortality by age", sex.Value.Rates)),
            .. BasisKinds.Of(bySex.Values.First().Model)?.RateCharts(name, bySex) ?? [],
            .. bySex.Select(sex => Improvements($"{name}, {sex.Key}: yearly improvement", sex.Value.Improvements)),
        ];

    private static Chart Improvements(string title, Surface? improvements) =>
        new Chart(title, Axis.Year, Axis.Age).HeatMap("Fall in mortality", improvements, reach: -0.05, format: ".1%");
}
