using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.Populations;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Bases;

/// <summary>The years and cohorts that count for less in a fit.</summary>
/// <param name="ByYear">Excluded years have weight 0.</param>
internal sealed record CellWeights(IReadOnlyDictionary<int, double> ByYear, int ClipCohorts)
{
    /// <summary>Its years have weight 0 too.</summary>
    public Excess? Excess { get; init; }

    /// <summary>The same, with some more years excluded.</summary>
    public CellWeights Without(YearRange years) =>
        this with
        {
            ByYear = ByYear
                .Keys.Union(years.Each())
                .ToDictionary(year => year, year => years.Contains(year) ? 0 : ByYear[year]),
        };

    public CellWeights With(Excess? excess) => excess is null ? this : Without(excess.Years) with { Excess = excess };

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
            "a year here is also in 'exclude_years'. Keep it in one of them.",
            "exclude_years"
        );
        var excess = section.Optional(
            "excess",
            Section.Of(ReadExcess),
            "Years of excess mortality: left out of the trend, and laid over it."
        );
        section.Require(
            () => excess?.Years.Each().Any(year => excluded.Contains(year) || parts.ContainsKey(year)) is not true,
            "excess",
            "one of its years is also excluded or weighted. Keep it in one of them."
        );
        return new CellWeights(
            parts.Keys.Union(excluded).ToDictionary(year => year, year => parts.GetValueOrDefault(year)),
            section.Get(
                "clip_cohorts",
                Scalars.Integer(0, 100),
                "0",
                "How many of the oldest and of the youngest cohorts get no weight."
            )
        ).With(excess);
    }

    private static Excess ReadExcess(Section section) =>
        new(
            section.Required("years", Scalars.Years, "Such as 2020-2023."),
            section.Get("decay", Scalars.Rate(0, 1), "75%", "What the excess is multiplied by in each later year."),
            section.Get(
                "permanent",
                Scalars.Rate(0, 1),
                "0%",
                "The share of the last year's excess that stays for ever."
            )
        );
}
