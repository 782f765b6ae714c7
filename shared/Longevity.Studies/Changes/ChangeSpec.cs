using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;
using Longevity.Formats;
using Longevity.Studies.Valuations;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Changes;

/// <summary>Asks why the best estimate moved from one valuation to another, each on its first basis.</summary>
/// <param name="Missing">What became of those who are no longer in the file: dead or left.</param>
/// <param name="Paid">The benefits that were really paid between the two dates.</param>
internal sealed record ChangeSpec(
    Place Place,
    string From,
    string To,
    MemberStatus? Missing = null,
    double? Paid = null
)
{
    public const double MostPaid = 1e15;

    public static IReadOnlyList<MemberStatus> FatesOfMissing { get; } = [MemberStatus.Dead, MemberStatus.Left];

    /// <summary>Why two valuations cannot be analysed in that order; null if they can.</summary>
    public static string? Fault(ValuationSpec opening, ValuationSpec closing) =>
        RollForward.WholeMonths(opening.Date, closing.Date) switch
        {
            < 0 =>
                $"'to' is at {closing.Date:yyyy-MM-dd}, which is before 'from' at {opening.Date:yyyy-MM-dd}. Swap the two.",
            > RollForward.MostMonths => $"the two valuations are more than {RollForward.MostMonths / 12} years apart. "
                + "Check their dates, or analyse a shorter period.",
            _ when RollForward.WholeMonths(opening.Settings.Date, closing.Settings.Date) < 0 =>
                "the later valuation has the older extract, so nobody can be followed forward. Check each 'as_at'.",
            _ => null,
        };

    public IEnumerable<Problem> CheckAgainst(IReadOnlyDictionary<string, ValuationSpec> valuations)
    {
        if (From == To)
            yield return Place.Problem("to", "this is the same valuation as 'from'. Name the later one.");
        else if (Fault(valuations[From], valuations[To]) is { } fault)
            yield return Place.Problem(null, fault, "from", "to");
    }

    internal static ChangeSpec Read(Section section) =>
        new(
            section.Place,
            section.Required("from", Scalars.NameIn("valuations"), "The earlier valuation."),
            section.Required("to", Scalars.NameIn("valuations"), "The later valuation."),
            section.Maybe(
                "missing",
                Scalars.Choice([.. FatesOfMissing.Select(status => (status.Name(), status))]),
                "What became of the people who are no longer in the member file."
            ),
            section.Maybe(
                "paid",
                Scalars.Number(0, MostPaid),
                "The benefits that were really paid between the two dates."
            )
        );
}
