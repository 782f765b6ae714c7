using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Studies.Hedges;

namespace Longevity.Engine.Hedging;

/// <summary>What a swap's cover and a reinsurer's quote assume, and where a quote looks misread.</summary>
internal static class SwapRemarks
{
    // Fees are usually a few per cent, and two best estimates differ by a few more.
    private const double LowestFee = -0.05,
        HighestFee = 0.15;
    private const double Material = 0.001;

    public static IEnumerable<Notice> Assumptions(SwapSpec swap)
    {
        if (swap.LeavesExpenses)
            yield return new("swap-leaves-expenses", "A swap covers benefits, and the fund keeps its expenses.");
        if (swap.Schedule is not null)
        {
            yield return new(
                "schedule-as-given",
                "A schedule's amounts are for the share that is swapped, and include rises at this valuation's rates. "
                    + "A year's amount falls as that year's pensions do."
            );
        }
    }

    public static IEnumerable<Notice> Warnings(SwapSpec swap, FixedLeg leg)
    {
        if (swap.IsQuoted && leg.Fee is < LowestFee or > HighestFee)
        {
            yield return new(
                "implied-fee-implausible",
                $"The quote implies a fee of {leg.Fee:0.0%}. Check its units, its rises, and the 'share', 'statuses' and 'term' that it is for.",
                "share",
                "statuses",
                "term"
            );
        }
        if (leg.Unscheduled > Material)
        {
            yield return new(
                "schedule-ends-early",
                $"The schedule ends after {Wording.Count(leg.ByYear.Length, "year")}, and {leg.Unscheduled:0.0%} of the covered payments' value is "
                    + "later. That lowers the implied fee. If the cover ends then too, give its 'term'.",
                "term"
            );
        }
    }
}
