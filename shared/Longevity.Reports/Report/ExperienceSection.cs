using Longevity.Reports.Summary;
using Longevity.Reports.Web;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Experiences;

namespace Longevity.Reports.Report;

internal static class ExperienceSection
{
    public static Html Of(StudyResults results) =>
        Parts.Introduced(
            Parts.Note(
                "Below 100%, fewer people died than the basis expects. "
                    + "The fitted percentage is the multiple of the basis's rates that matches the deaths best. "
                    + "For a table it is of the published rates, so it replaces any 'percentage' that the table has."
            ),
            results.Experiences.Select(pair => Experience(pair.Key, pair.Value))
        );

    private static Html Experience(string name, Dictionary<string, ExperienceResult> bySex) =>
        Html.Join(
            Parts.Charts(bySex.Select(sex => ByBand($"{name}, {sex.Key}", sex.Value))),
            Parts.Table(MeasureTables.Experience(name, bySex, withBands: true))
        );

    private static Chart ByBand(string subject, ExperienceResult experience)
    {
        var chart = new Chart(
            $"{subject}: actual against expected deaths",
            new("Actual / expected", ".0%", ".1%"),
            new("Ages", Scale: "category")
        );
        var bands =
            from band in experience.Bands
            let deaths = band.Value
            where deaths.Expected >= 1
            select (Figures.Range(band.Key), deaths.Ratio, (double?)deaths.Lower, (double?)deaths.Upper);
        return chart.Ranges($"Ratio, with its {Figures.Level(experience.Confidence)} interval", [.. bands]);
    }
}
