using Longevity.Actuarial;
using Longevity.Actuarial.Payments;
using Longevity.Formats;

namespace Longevity.Studies.Checks;

/// <summary>What the indices that a fund follows assume.</summary>
internal static class IndexRemarks
{
    public static IEnumerable<Notice> Assumptions(
        IReadOnlyList<string> followed,
        Dictionary<string, InflationIndex> indices
    )
    {
        if (Those(index => index is { IsLimited: true, IsCumulative: false, Volatility: 0 }) is { } certain)
        {
            yield return new(
                "caps-have-no-option-value",
                $"The floors and caps of {certain} are applied to each year's expected inflation, with no option value."
            );
        }
        if (Those(index => index.IsCumulative) is { } cumulative)
        {
            yield return new(
                "headroom-not-counted",
                $"The floors and caps of {cumulative} accumulate from the valuation date. Headroom from earlier years is not "
                    + "counted, and there is no option value."
            );
        }
        if (Those(index => index.Next < index.Floor || index.Next > index.Cap) is { } held)
            yield return new("known-rise-limited", $"The known first rise of {held} is held within its floor and cap.");

        string? Those(Func<InflationIndex, bool> holds) =>
            followed.Where(name => holds(indices[name])).ToList() is [_, ..] names ? Wording.Quotes(names) : null;
    }
}
