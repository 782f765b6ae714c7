using Longevity.Actuarial;
using Longevity.Actuarial.Funds;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Hedges;

namespace Longevity.Engine.Hedging;

/// <summary>Each instrument's settled terms, in figures and in words.</summary>
internal static class InstrumentResults
{
    public static InstrumentResult Of(InstrumentSpec instrument, SettledHedge hedge, FundPaths paths, Study study) =>
        instrument switch
        {
            SwapSpec swap => Swap(swap, hedge.FixedLegs[swap], paths),
            ForwardSpec forward => Forward(forward, hedge, paths, study),
            StopLossSpec cover => StopLoss(cover, paths),
            _ => throw new NotSupportedException(instrument.Type),
        };

    private static InstrumentResult Swap(SwapSpec swap, FixedLeg leg, FundPaths paths)
    {
        var statuses =
            swap.Statuses.Count == 0 ? "" : $"{Wording.List([.. swap.Statuses.Select(status => status.Name())])} ";
        var segments = swap.Segments.Count == 0 ? "" : $" in {Wording.Quotes(swap.Segments)}";
        var term = swap.Term is { } years ? Wording.Count(years, "year") : "life";
        var swapped = swap.Share * paths.CentralOf(swap.Underlying);
        var description = $"{Figures.Level(swap.Share)} of the {statuses}benefits{segments}, for {term}";
        return new(
            swap.Type,
            description + (swap.IsQuoted ? $", at an implied fee of {leg.Fee:0.00%}" : ""),
            swapped,
            (1 + leg.Fee) * swapped,
            leg.Fee * swapped
        )
        {
            Fee = leg.Fee,
            FixedLeg = leg.ByYear,
            CoveredPayments = [.. paths.CashFlowsOf(swap).Select(flow => swap.Share * flow)],
        };
    }

    private static InstrumentResult Forward(ForwardSpec forward, SettledHedge hedge, FundPaths paths, Study study)
    {
        var (_, source, central) = paths.Fund.Underlyings[forward.Underlying];
        var index =
            forward.Type == ForwardSpec.OnRates
                ? $"Mean {forward.Sex.Name()} q at {Figures.Range(forward.Ages)} in year {forward.Maturity}"
                : $"Share of {forward.Sex.Name()} lives aged {forward.Ages.First} alive after "
                    + $"{Wording.Count(forward.Maturity, "year")}";
        var whose = source.IsReference
            ? $"population '{study.Bases[source.Basis].Reads.ReferencePopulation}'"
            : $"basis '{source.Basis}'";
        var position = hedge.Positions[forward];
        return new(
            forward.Type,
            $"{index}, of {whose}",
            hedge.NotionalOf[forward],
            position.Fixed,
            0 - position.Pays(central)
        )
        {
            Central = central,
        };
    }

    private static InstrumentResult StopLoss(StopLossSpec spec, FundPaths paths)
    {
        var cover = spec.On(paths.Fund.BestEstimate);
        var upTo = spec.Exhaustion is { } exhaustion ? $" up to {Figures.Level(exhaustion)}" : "";
        return new(
            spec.Type,
            $"The cost above {Figures.Level(spec.Attachment)} of the best estimate{upTo}",
            spec.Exhaustion is null ? null : cover.Exhaustion - cover.Attachment,
            cover.Attachment,
            cover.Premium - cover.Pays(paths.Fund.BestEstimate)
        )
        {
            Premium = cover.Premium,
            ExpectedPayment = paths.Actual.Liability.Average(cover.Pays),
        };
    }
}
