using Longevity.Actuarial.Models;
using Longevity.Actuarial.Populations;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Bases;

/// <summary>The years and cohorts that count for less in a fit.</summary>
/// <param name="ByYear">Excluded years have weight 0.</param>
internal sealed record CellWeights(IReadOnlyDictionary<int, double> ByYear, int ClipCohorts)
{
    public WeightedData Apply(MortalityData data) => WeightedData.Of(data, ByYear, ClipCohorts);

    internal static CellWeights Read(Section section)
    {
        var excluded = section
            .List("exclude_years", Scalars.Years, "Years, or ranges of years, that get no weight.")
            .SelectMany(years => years.Each())
            .ToHashSet();
        var parts = section.Optional(
            "year_weights",
            Scalars.Rate(0, 1).Keyed(Scalars.Year),
            "Part weights for some years, such as { 2020: 0%, 2022: 50% }."
        ) ?? [];
        section.Require(
            () => !excluded.Overlaps(parts.Keys),
            "year_weights",
            "a year here is also in 'exclude_years'. Keep it in one of them."
        );
        return new(
            parts.Keys.Union(excluded).ToDictionary(year => year, year => parts.GetValueOrDefault(year)),
            section.Get(
                "clip_cohorts",
                Scalars.Integer(0, 100),
                "0",
                "How many of the oldest and of the youngest cohorts get no weight."
            )
        );
    }
}
