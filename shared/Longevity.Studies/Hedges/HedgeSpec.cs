using Longevity.Actuarial.Funds;
using Longevity.Formats;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Hedges;

/// <param name="Basis">It sets the fixed legs and chooses the notionals.</param>
/// <param name="MeasuredOn">Other bases on which those same terms are tried.</param>
/// <param name="Choose">How many of the forwards without a notional may be used; null for all.</param>
internal sealed record HedgeSpec(
    Place Place,
    string Valuation,
    string Basis,
    IReadOnlyList<string> MeasuredOn,
    int? Choose,
    IReadOnlyDictionary<string, InstrumentSpec> Instruments
)
{
    private const int MostInstruments = 100;

    public IEnumerable<string> Bases => MeasuredOn.Prepend(Basis);

    public IEnumerable<SwapSpec> Swaps => Instruments.Values.OfType<SwapSpec>();

    public IEnumerable<ForwardSpec> Forwards => Instruments.Values.OfType<ForwardSpec>();

    public IEnumerable<StopLossSpec> StopLosses => Instruments.Values.OfType<StopLossSpec>();

    /// <summary>The forwards whose notionals are to be chosen.</summary>
    public IEnumerable<ForwardSpec> Candidates => Forwards.Where(forward => forward.Notional is null);

    /// <summary>The same hedge of a fund that has expenses.</summary>
    public HedgeSpec LeavingExpenses() =>
        this with
        {
            Instruments = Instruments.ToDictionary(
                one => one.Key,
                one => one.Value is SwapSpec swap ? swap with { LeavesExpenses = true } : one.Value
            ),
        };

    internal static HedgeSpec Read(Section section)
    {
        var spec = new HedgeSpec(
            section.Place,
            section.Required("valuation", Scalars.NameIn("valuations"), "The fund to hedge."),
            section.Required("basis", Scalars.NameIn("bases"), "The one of its bases that sets the terms."),
            section.List(
                "measured_on",
                Scalars.NameIn("bases"),
                "Others of its bases, on which to try the same terms."
            ),
            section.Maybe(
                "choose",
                Scalars.Integer(1, MostInstruments),
                "Uses only the best so many of the forwards that have no notional. Default: all."
            ),
            section.Required(
                "instruments",
                InstrumentKeys.Entry.Named(),
                "Swaps, forwards and stop-loss covers, by name."
            )
        );
        section.Require(
            () => spec.Instruments.Count is > 0 and <= MostInstruments,
            "instruments",
            $"give from 1 to {MostInstruments} of them."
        );
        section.Require(
            () => !(spec.Choose > spec.Candidates.Count()),
            "choose",
            "fewer forwards than that have no 'notional'. Lower it, or add candidates.",
            "notional"
        );
        section.Require(
            () => !spec.MeasuredOn.Contains(spec.Basis),
            "measured_on",
            "the hedge's own basis is always measured. Remove it from this list."
        );
        section.Require(
            () => spec.LargestShare() <= 1 + 1e-9,
            "instruments",
            "the swaps together cover more than 100% of some payments. Lower their shares, or give alternatives as "
                + "hedges of their own."
        );
        return spec;
    }

    // Every swap covers the first year, and no swap names the empty segment.
    private double LargestShare()
    {
        var shares =
            from status in Enum.GetValues<MemberStatus>()
            from segment in Swaps.SelectMany(swap => swap.Segments).Append("")
            select Swaps.Where(swap => swap.Covers(status, segment)).Sum(swap => swap.Share);
        return shares.Max();
    }
}
