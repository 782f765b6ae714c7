using Longevity.Actuarial.Tables;
using Longevity.Reports.Summary;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Experiences;

namespace Longevity.Reports.Report;

internal static class ExperienceSection
{
    private static readonly string OfRecords =
        "By amounts, each life counts in proportion to its pension, as it does in the liability. "
        + $"Groups with fewer than {SmallCells.FewestDeaths} deaths are merged, so that no one's death can be read.";

    public static Together Of(StudyResults results) =>
        Together.Introduced(
            new Remark(
                "Below 100%, fewer people died than the basis expects. "
                    + "Credibility is the weight that so many deaths deserve, and the credible ratio gives the "
                    + "rest to the basis. "
                    + "The fitted percentage is the multiple of the basis's rates that matches the deaths best. "
                    + "For a table it is of the published rates, so it replaces any 'percentage' that the table has."
            ),
            results.Experiences.Select(pair => Experience(pair.Key, pair.Value))
        );

    private static Together Experience(string name, Dictionary<string, ExperienceResult> bySex) =>
        Together.Of([
            ExperienceTables.Totals(name, bySex),
            bySex.Values.Any(sex => sex.IsPersonal is true) ? new Remark(OfRecords) : Together.Nothing,
            .. ExperienceTables
                .Ways(bySex)
                .Select(way =>
                    Together.Of(
                        new ChartRow(bySex.Select(sex => ByGroup($"{name}, {sex.Key}", sex.Value, way))),
                        ExperienceTables.By(name, bySex, [way])
                    )
                ),
        ]);

    private static Chart ByGroup(string subject, ExperienceResult experience, string way)
    {
        var chart = new Chart(
            $"{subject}: by {way}, with {Figures.Level(experience.Confidence)} intervals",
            new("Actual / expected", ".0%", ".1%"),
            new("", Scale: "category")
        );
        var groups = ExperienceTables.Groups(experience, way).Where(group => group.Value.Expected >= 1).ToDictionary();
        if (groups.Count == 0)
            return chart;
        chart.Ranges("By lives", Rows(groups));
        return experience.Amounts?.By.GetValueOrDefault(way) is { } amounts
            ? chart.Ranges("By amounts", Rows(amounts.Where(group => groups.ContainsKey(group.Key))), colour: 1)
            : chart;

        List<(string, double, double?, double?)> Rows(IEnumerable<KeyValuePair<string, ActualAgainstExpected>> some) =>
            [
                .. some.Select(one =>
                    (
                        ExperienceTables.Label(way, one.Key),
                        one.Value.Ratio,
                        (double?)one.Value.Lower,
                        (double?)one.Value.Upper
                    )
                ),
            ];
    }
}
