using Longevity.Studies.Bases;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Kinds;

namespace Longevity.Reports.Report;

/// <summary>Fan charts of each basis over its observed rates.</summary>
internal static class MortalitySection
{
    public static Together Of(StudyResults results) =>
        Together.Introduced(
            new Remark(
                "Dots are observed rates and lines are the central projection. "
                    + "Where paths were simulated, the darker band holds half of them and the lighter band 95%."
            ),
            new ChartRow(results.Bases.SelectMany(basis => Charts(basis.Key, basis.Value)))
        );

    private static IEnumerable<Chart> Charts(string name, Dictionary<string, BasisResult> bySex) =>
        [
            .. bySex.Select(sex => BasisCharts.Rates($"{name}, {sex.Key}: mortality by age", sex.Value.Rates)),
            .. BasisKinds.Of(bySex.Values.First().Model)?.RateCharts(name, bySex) ?? [],
            .. bySex.Select(sex => Improvements($"{name}, {sex.Key}: yearly improvement", sex.Value)),
        ];

    private static Chart Improvements(string title, BasisResult basis)
    {
        var chart = new Chart(title, Axis.Year, Axis.Age);
        if (basis.Improvements is not { } map)
            return chart;
        chart.HeatMap("Fall in mortality", map, reach: -0.05, format: ".1%");
        if (basis.HistoryUntil is not { } end)
            return chart;
        var label = basis.HistoryIsAssumed is true ? $"The table's year, {end}" : $"History ends, {end}";
        const int Black = 6;
        return chart.Line(
            label,
            [end + 0.5, end + 0.5],
            [map.FirstAge, map.FirstAge + map.Values.Count - 1],
            Black,
            dashed: true
        );
    }
}
