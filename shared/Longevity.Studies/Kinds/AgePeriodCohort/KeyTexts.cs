using Longevity.Actuarial.Bases;

namespace Longevity.Studies.Kinds.AgePeriodCohort;

/// <summary>The values of some keys, as a study writes them. Null for a key that is not set.</summary>
internal static class KeyTexts
{
    public static string? Of(Excess? excess) =>
        excess is null
            ? null
            : $"{{ years: {excess.Years}, decay: {excess.Decay:0.##%}, permanent: {excess.Permanent:0.##%} }}";

    public static string? Of(LongRunTrend? trend) =>
        trend is null
            ? null
            : $"{{ rate: {trend.Rate:0.##%}, taper: {trend.Taper}, half_life: {trend.HalfLife}, "
                + $"uncertainty: {trend.Uncertainty:0.##%} }}";

    public static string? Of(OldAgeTrend? trend) =>
        trend switch
        {
            null => null,
            { Lasting: { } lasting } => $"{{ ages: {trend.Ages}, lasting_shocks: {lasting:0.##%} }}",
            _ => $"{{ ages: {trend.Ages} }}",
        };
}
