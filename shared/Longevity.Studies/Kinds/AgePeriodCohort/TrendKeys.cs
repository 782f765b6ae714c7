using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.TimeSeries;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.AgePeriodCohort;

/// <summary>A period effect for the oldest ages.</summary>
/// <param name="Ages">Across these it takes over from the first period effect.</param>
/// <param name="Lasting">The share of its shocks that stays; null for the other effects' share.</param>
internal sealed record OldAgeTrend(AgeRange Ages, double? Lasting);

/// <summary>The keys that shape the trend of an age-period-cohort model.</summary>
internal static class TrendKeys
{
    public static Wandering? ReadWandering(Section section, SeriesModel period)
    {
        var halfLife = section.Maybe(
            "drift_half_life",
            Scalars.Number(1, 1000),
            "Makes the drift stochastic: a change this many years old counts half as much in it."
        );
        var lasting = section.Maybe(
            "lasting_shocks",
            Scalars.Rate(0.1, 1),
            "With it, the share of a year's shock that stays in the level. Default: 100%."
        );
        var shared = section.Maybe(
            "shared_drift",
            Scalars.Rate(0, 1),
            "With it, how far each sex's drift is drawn towards the sexes' mean. Default: 0%."
        );
        section.Require(
            () => halfLife is not null || (lasting is null && shared is null),
            null,
            "'lasting_shocks' and 'shared_drift' need 'drift_half_life'. Add it; 1000 keeps the drift steady.",
            "lasting_shocks",
            "shared_drift",
            "drift_half_life"
        );
        section.Require(
            () => halfLife is null || period == SeriesModel.RandomWalk,
            "drift_half_life",
            "this is for the random walk. Remove it, or 'period'.",
            "period"
        );
        return halfLife is { } years ? new(years, lasting ?? 1, shared ?? 0) : null;
    }

    public static LongRunTrend? ReadLongRun(Section section)
    {
        const string Key = "trend_returns_to";
        var trend = section.Optional(
            Key,
            Section.Of(ReadLongRunKeys),
            "An uncertain long-run improvement that a stochastic drift reverts to, in the centre and on every path."
        );
        section.Require(
            () => trend is null || section.Has("drift_half_life"),
            Key,
            "this is for a stochastic drift. Add 'drift_half_life', such as 4."
        );
        return trend;
    }

    public static OldAgeTrend? ReadOldAges(Section section, MortalityModel definition)
    {
        const string Key = "old_age_trend";
        var trend = section.Optional(
            Key,
            Section.Of(ReadOldAgeKeys),
            "Gives the oldest ages a period effect of their own."
        );
        section.Require(
            () => trend is null || definition.CanPartOldAges,
            Key,
            "this model already fits a pace of improvement for each age. Remove the key, or use 'apc'."
        );
        section.Require(
            () => trend?.Lasting is null || section.Has("drift_half_life"),
            Key,
            "its 'lasting_shocks' needs 'drift_half_life'. Add that, such as 4.",
            "lasting_shocks"
        );
        return trend;
    }

    public static double? ReadCohortHalfLife(Section section, MortalityModel definition)
    {
        const string Key = "cohort_half_life";
        var halfLife = section.Maybe(
            Key,
            Scalars.Number(1, 1000),
            "In place of 'cohort': effects are smoothed by credibility, and those of later cohorts halve "
                + "every this many years of birth."
        );
        section.Require(
            () => halfLife is null || !section.Has("cohort"),
            Key,
            "this replaces the process that 'cohort' names. Remove one of them."
        );
        section.Require(
            () => halfLife is null || definition.Cohort is not null,
            Key,
            "this model has no cohort effect. Remove the key."
        );
        return halfLife;
    }

    private static LongRunTrend ReadLongRunKeys(Section section) =>
        new(
            section.Required("rate", Scalars.Rate(-0.1, 0.1), "The yearly fall in mortality, such as 1.9%."),
            section.Get("taper", Scalars.Ages, "80-100", "The ages over which the rate falls to nothing."),
            section.Get(
                "half_life",
                Scalars.Number(1, 1000),
                "8",
                "The years in which the trend closes half of its distance from the rate."
            ),
            section.Get(
                "uncertainty",
                Scalars.Rate(0, 0.05),
                "0.4%",
                "The rate's standard deviation. Each path draws its own."
            )
        );

    private static OldAgeTrend ReadOldAgeKeys(Section section) =>
        new(
            section.Required("ages", Scalars.Ages, "The ages across which it takes over, such as 80-100."),
            section.Maybe(
                "lasting_shocks",
                Scalars.Rate(0.1, 1),
                "The share of its shocks that stays in the level. Default: the model's own."
            )
        );
}
