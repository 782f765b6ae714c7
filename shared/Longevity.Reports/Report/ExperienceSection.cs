using Longevity.Reports.Summary;
using Longevity.Reports.Web;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;

namespace Longevity.Reports.Report;

internal static class ExperienceSection
{
    public static Html Of(StudyResults results) =>
        Parts.Introduced(
            Parts.Note(
                "Below 100%, fewer people died than the basis expects. "
                    + "The fitted percentage is the multiple of the basis's rates that matches the deaths best."
            ),
            results.Experiences.Select(pair =>
                Html.Join(
                    Parts.Charts(
                        pair.Value.Select(sex =>
                            new Chart(
                                $"{pair.Key}, {sex.Key}: actual against expected deaths",
                                new("Actual / expected", ".0%", ".1%"),
                                new("Ages", Scale: "category")
                            ).Ranges(
                                $"Ratio, with its {Figures.Level(sex.Value.Confidence)} interval",
                                [
                                    .. sex
                                        .Value.Bands.Where(band => band.Value.Expected >= 1)
                                        .Select(band =>
                                            (
                                                Figures.Range(band.Key),
                                                band.Value.Ratio,
                                                (double?)band.Value.Lower,
                                                (double?)band.Value.Upper
                                            )
                                        ),
                                ]
                            )
                        )
                    ),
                    Parts.Table(MeasureTables.Experience(pair.Key, pair.Value, withBands: true))
                )
            )
        );
}
