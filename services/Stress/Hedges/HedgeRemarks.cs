using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Hedges;
using MathNet.Numerics.Statistics;

namespace Longevity.Stress.Hedges;

/// <summary>What a hedge's figures assume, and where they could mislead.</summary>
internal sealed class HedgeRemarks(Study study, SettledHedge hedge, FundPaths paths, HedgeResult result)
{
    // Of the unhedged variance, or of a position's risk against the others'.
    private const double Material = 0.05;

    // A fixed rate further than this from the central one, in the index's standard deviations, is probably a slip.
    private const double FarFromCentral = 4;

    private const double LowestTail = 0.9;

    private readonly HedgeSpec spec = hedge.Spec;

    public IEnumerable<string> Assumptions()
    {
        var valuation = study.Valuations[spec.Valuation];
        var free = Names(one => hedge.Uses(one) && !one.HasPrice);
        if (free.Length > 0)
        {
            yield return $"No price is given for {free}, so nothing is charged for the risk. A real quote will cost "
                + "more.";
        }
        if (spec.Swaps.Any())
            yield return "A swap's fixed leg starts from this basis's best estimate. A reinsurer will use its own.";
        foreach (var assumption in hedge.UsedForwards.SelectMany(OfIndex))
            yield return assumption;
        if (hedge.UsedForwards.Any())
        {
            yield return "In stresses and in the risk margin, an index moves as the fund's rates do. A supervisor "
                + "may allow less.";
        }
        if (spec.StopLosses.Any())
        {
            yield return "A stop-loss is on the present value of the whole liability, before the other instruments.";
            yield return "Under a stress, a stop-loss is worth what it would pay on the stressed best estimate, "
                + "with no option value.";
        }
        if (result.EffectivenessInSample is not null)
            yield return "The paths are few, so each tenth of them is measured with notionals that the others chose.";
        if (valuation.RiskMargin is null)
        {
            yield return $"Holding capital costs {Figures.Level(result.RiskMarginRule.CostOfCapital)} a year, as in "
                + "Solvency II's risk margin. The valuation's 'risk_margin' can change that.";
        }
    }

    public IEnumerable<string> Warnings() =>
        [
            .. OfWhole().Select(warning => $"{spec.Place.Path}: {warning}"),
            .. spec.Instruments.SelectMany(one =>
                Of(one.Value, result.Instruments[one.Key]).Select(warning => $"{one.Value.Place.Path}: {warning}")
            ),
        ];

    private IEnumerable<string> OfIndex(ForwardSpec forward)
    {
        var source = paths.Fund.Underlyings[forward.Underlying].Source;
        if (source.IsReference)
        {
            yield return "An index is the reference's modelled rate, with no chance in its own deaths. The fund's "
                + "rates part from it only as far as the fitted spread lets them.";
        }
        else if (source.Basis == spec.Basis)
        {
            yield return "An index on the fund's own rates has no basis risk. A traded one would: see 'index: "
                + "reference'.";
        }
        else
        {
            yield return $"Lives whose rates come from '{source.Basis}' follow its trend exactly, which understates "
                + "basis risk. A "
                + "two-population basis lets them part.";
        }
        if (
            source.Basis == spec.Basis
            && !source.IsReference
            && !study.Bases[study.PartsOf(spec.Basis)[0]].Factors.IsEmpty
        )
        {
            yield return "An index on the fund's own rates is that of the first value of each rating factor.";
        }
        if (!paths.HasTwin(forward))
        {
            yield return $"Basis '{spec.Basis}' lacks the sex or ages of some index, so its basis risk is counted as "
                + "trend.";
        }
    }

    private IEnumerable<string> OfWhole()
    {
        if ((result.EffectivenessWithLifetimes ?? result.Effectiveness) < (-2 * result.EffectivenessError) - 1e-9)
            yield return "This hedge adds to the risk. Check its terms, or leave notionals out to have them chosen.";
        if (result.Hedged.Levels()[^1].Value < LowestTail)
            yield return "Run-off capital is taken at the highest of the 'quantiles', which is low. Add 99.5% to them.";
        foreach (var basis in spec.Bases.Where(HasRateThatIndexLacks))
        {
            yield return $"The long-term rate in basis '{basis}' acts on the fund and not on its index. The index's "
                + "central value, and the cost on that basis, follow the model's own trend.";
        }
        if (result.EffectivenessWithLifetimes is { } widened && result.Effectiveness - widened > Material)
        {
            yield return $"It removes {Figures.Percent(result.Effectiveness)} of the variance on paths that leave out "
                + $"the members' own chance, and about {Figures.Percent(widened)} with it. Add 'random_lifetimes: "
                + "true' to the valuation.";
        }
        if (paths.Drawn is null && spec.StopLosses.Any())
        {
            yield return "The paths leave out the members' own chance, on which a stop-loss would pay too. Add "
                + "'random_lifetimes: true' to the valuation.";
        }
        if (OppositePositions() is { } opposite)
            yield return opposite;
    }

    // A reference's rates are taken before any long-term rate.
    private bool HasRateThatIndexLacks(string basis)
    {
        var sources = hedge.UsedForwards.Select(forward => study.IndexOf(forward, basis));
        return sources.Any(source => Rates(basis).Except(source.IsReference ? [] : Rates(source.Basis)).Any());

        IEnumerable<string> Rates(string name) =>
            study.Bases[name].Sources.SelectMany(Rates).Concat(study.Bases[name].Convergence is null ? [] : [name]);
    }

    private string? OppositePositions()
    {
        var risks = spec.Candidates.ToDictionary(
            forward => (InstrumentSpec)forward,
            forward =>
                Math.Sign(hedge.NotionalOf[forward]) * Math.Abs(hedge.Positions[forward].Units) * Deviation(forward)
        );
        var bought = risks.Values.Where(risk => risk > 0).Sum();
        var sold = -risks.Values.Where(risk => risk < 0).Sum();
        if (sold <= Material * bought)
            return null;
        return $"The notionals chosen for {Names(one => risks.GetValueOrDefault(one) < 0)} are negative: the fund "
            + "would pay when people live longer. The positions' risks add up to "
            + $"{(bought + sold) / result.Unhedged.StandardDeviation:0.0} "
            + "times the fund's own, and cancel only as far as the model is right. Use fewer with 'choose', or try "
            + "them with 'measured_on'.";
    }

    private IEnumerable<string> Of(InstrumentSpec instrument, InstrumentResult terms)
    {
        if (instrument is SwapSpec swap && paths.CentralOf(swap.Underlying) == 0)
            yield return "This swap covers no payment. Check its 'statuses', 'segments' and 'term'.";
        if (
            instrument is StopLossSpec cover
            && terms.ExpectedPayment is { } expected
            && cover.On(result.BestEstimate).Premium < expected
        )
        {
            yield return $"The premium is below the {Figures.Money(expected)} that this cover pays on average, so no "
                + "insurer would offer it. Give a quoted 'premium'.";
        }
        if (instrument is not ForwardSpec forward || terms.Central is not { } central)
            yield break;
        if (Deviation(forward) == 0)
        {
            yield return "This index is the same on every path, so it hedges nothing. Use a later maturity, or an "
                + "index with a distribution.";
        }
        else if (Math.Abs(terms.Fixed - central) > FarFromCentral * Deviation(forward) || terms.Fixed is < 0 or > 1)
        {
            yield return $"The fixed rate of {Figures.Significant(terms.Fixed)} is far from the index's central "
                + $"{Figures.Significant(central)}, at a cost of {Figures.Money(terms.Cost)}. Check the price.";
        }
    }

    private double Deviation(ForwardSpec forward)
    {
        var values = paths.Actual.Of(forward.Underlying);
        return values.Min() == values.Max() ? 0 : values.StandardDeviation();
    }

    private string Names(Func<InstrumentSpec, bool> which) =>
        spec.Instruments.Where(one => which(one.Value)).Select(one => one.Key).ToList() is [_, ..] names
            ? Wording.Quotes(names)
            : "";
}
