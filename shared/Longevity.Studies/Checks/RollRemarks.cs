using Longevity.Actuarial;
using Longevity.Actuarial.Funds;
using Longevity.Formats;
using Longevity.Studies.Members;
using Longevity.Studies.Valuations;

namespace Longevity.Studies.Checks;

/// <summary>What is assumed when an earlier extract is rolled forward.</summary>
internal static class RollRemarks
{
    public static IEnumerable<Notice> Assumptions(ValuationSpec spec, MemberFile file)
    {
        if (spec.Roll is not { } roll)
            yield break;
        yield return new(
            "extract-rolled-forward",
            $"The extract of {roll.AsAt:yyyy-MM-dd} is rolled forward {Wording.Count(roll.Months, "month")}. "
                + "Deaths, retirements and rises in that time are as expected, and nobody has joined or transferred. "
                + "Counts, ages, statuses and pensions are shown as at the extract."
        );
        if (roll.Months % 12 != 0 && (spec.Stresses.Count > 0 || spec.NeedsFutureCapital))
        {
            yield return new(
                "stress-within-a-year",
                "The valuation date is not a whole number of years after the extract, so a stress is spread over the year in which "
                    + "it starts. Its capital may differ from a fresh extract's by about 0.5%, and a risk margin by about 2%."
            );
        }
        if (file.Rules.Service is not null && file.Summary.Statuses?.ContainsKey(MemberStatus.Active.Name()) == true)
        {
            yield return new(
                "service-rolled-forward",
                "Active members have earned pension since the extract, and it is in the best estimate."
            );
        }
        if (file.Indices.Where(index => file.RisesBetween(index, roll.AsAt, spec.Date) > 0).ToList() is [_, ..] risen)
        {
            yield return new(
                "rises-since-extract",
                $"Rises by {Wording.Quotes(risen)} have fallen due since the extract. The first is the index's 'next', "
                    + "if it has one; otherwise they are its first year's rate at the valuation date.",
                "next"
            );
        }
    }
}
