using Longevity.Actuarial;
using Longevity.Actuarial.Tables;
using Longevity.Formats;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.Tables;

/// <summary>How a scale is projected by the model behind Scale MP.</summary>
/// <param name="JumpOff">Null for two years before the end of the data.</param>
internal sealed record RpecSpec(Place Place, int? JumpOff, RpecProjection Projection)
{
    internal static RpecSpec Read(Section section)
    {
        var jumpOff = section.Maybe(
            "jump_off",
            Scalars.Year,
            "The scale's last year of history. From data, the default is two years before their end."
        );
        var rates = section.Required(
            "long_term_rates",
            Scalars.Rate(-0.1, 0.1).Keyed(Scalars.Age),
            "By age, such as { 62: 1.35%, 115: 0% }."
        ) ?? [];
        section.Require(() => rates.Count > 0, "long_term_rates", "there is none. Add a rate for at least one age.");
        var period = Scalars.Integer(1, 100);
        return new(
            section.Place,
            jumpOff,
            new(
                [.. rates.OrderBy(rate => rate.Key).Select(rate => (rate.Key, rate.Value))],
                section.Get("age_years", period, "10", "The years until an age's improvement has converged."),
                section.Get("cohort_years", period, "20", "The same for a cohort's."),
                section.Get("cohort_share", Scalars.Rate(0, 1), "50%", "The weight of the projection along cohorts."),
                section.Get(
                    "rules",
                    Scalars.Choice(("mp-2020", false), ("mp-2019", true)),
                    "mp-2020",
                    "The treatment of the oldest ages."
                )
            )
        );
    }

    /// <exception cref="InvalidInputException">The scale lacks that year.</exception>
    public AgeYearGrid Project(AgeYearGrid history, int jumpOff) =>
        history.Years.Contains(jumpOff)
            ? Projection.Project(history, jumpOff)
            : throw Place.Refusal(
                "jump_off",
                history.Years.First == 0
                    ? "the scale has no years, so it has no history to project. Use one by age and year."
                    : $"the scale has years {history.Years}, not {jumpOff}. Give the last of them that is history."
            );
}
