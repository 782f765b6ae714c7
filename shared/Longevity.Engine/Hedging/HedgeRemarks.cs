using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Hedges;
using MathNet.Numerics.Statistics;

namespace Longevity.Engine.Hedging;

/// <summary>What a hedge's figures assume, and where they could mislead.</summary>
internal sealed class HedgeRemarks(Study study, SettledHedge hedge, FundPaths paths, HedgeResult result)
{
    // Of the unhedged variance, or of a position's risk against the others'.
    private const double Material = 0.05;

    // A fixed rate further than this from the central one, in the index's standard deviations, is probably a slip.
    private const double FarFromCentral = 4;

    private const double LowestTail = 0.9;

    // Of the best estimate.
    private const double Rounding = 1e-9;

    private readonly HedgeSpec spec = hedge.Spec;

    public IEnumerable<Notice> Assumptions()
    {
        var valuation = study.Valuations[spec.Valuation];
        var free = Names(one => hedge.Uses(one) && !one.HasPrice);
        if (free.Length > 0)
        {
            yield return new(
                "no-price",
                $"No price is given for {free}, so nothing is charged for the risk. A real quote will cost " + "more."
            );
        }
        if (spec.Swaps.Any(swap => !swap.IsQuoted))
        {
            yield return new(
                "fixed-leg-on-own-basis",
                "A swap's fixed leg starts from this basis's best estimate. A reinsurer will use its own: give it as 'priced_on', or their schedule as 'fixed_leg'.",
                "priced_on",
                "fixed_leg"
            );
        }
        foreach (var remark in spec.Swaps.SelectMany(SwapRemarks.Assumptions))
            yield return remark;

        if (paths.Drawn is not null && spec.Swaps.Any(swap => swap.Underlying != SwapSpec.WholeFund))
        {
            yield return new(
                "small-lives-are-normal",
                "In a large fund, the total of the many small pensions is taken to be normally distributed, and so is their part in each swap. "
                    + "If a swap leaves only a few of them, the tail of what it leaves is approximate."
            );
        }
        foreach (var assumption in hedge.UsedForwards.SelectMany(OfIndex))
            yield return assumption;
        if (hedge.UsedForwards.Any())
        {
            yield return new(
                "index-moves-with-fund",
                "In stresses and in the risk margin, an index moves as the fund's rates do. A supervisor "
                    + "may allow less."
            );
        }
        if (spec.StopLosses.Any())
        {
            yield return new(
                "stop-loss-on-whole-liability",
                "A stop-loss is on the present value of the whole liability, before the other instruments."
            );
            yield return new(
                "stop-loss-has-no-option-value",
                "Under a stress, a stop-loss is worth what it would pay on the stressed best estimate, "
                    + "with no option value."
            );
        }
        if (result.EffectivenessInSample is not null)
        {
            yield return new(
                "notionals-out-of-sample",
                "The paths are few, so each tenth of them is measured with notionals that the others chose."
            );
        }

        if (valuation.RiskMargin is null)
        {
            yield return new(
                "cost-of-capital",
                $"Holding capital costs {Figures.Level(result.RiskMarginRule.CostOfCapital)} a year, as in "
                    + "Solvency II's risk margin. The valuation's 'risk_margin' can change that.",
                "risk_margin"
            );
        }
    }

    public IEnumerable<Diagnostic> Warnings() =>
        [
            .. OfWhole().Select(warning => Diagnostic.Warning(spec.Place.Subject, warning)),
            .. spec.Instruments.SelectMany(one =>
                Of(one.Value, result.Instruments[one.Key])
                    .Select(warning => Diagnostic.Warning(one.Value.Place.Subject, warning))
            ),
        ];

    private IEnumerable<Notice> OfIndex(ForwardSpec forward)
    {
        var source = paths.Fund.Underlyings[forward.Underlying].Source;
        if (source.IsReference)
        {
            yield return new(
                "index-is-modelled",
                "An index is the reference's modelled rate, with no sampling error in its own deaths. The fund's "
                    + "rates part from it only as far as the fitted spread lets them."
            );
        }
        else if (source.Basis == spec.Basis)
        {
            yield return new(
                "index-has-no-basis-risk",
                "An index on the fund's own rates has no basis risk. A traded one would: see 'index: " + "reference'.",
                "index"
            );
        }
        else
        {
            yield return new(
                "basis-risk-understated",
                $"Lives whose rates come from '{source.Basis}' follow its trend exactly, which understates "
                    + "basis risk. A "
                    + "two-population basis lets them part."
            );
        }
        if (
            source.Basis == spec.Basis
            && !source.IsReference
            && !study.Bases[study.PartsOf(spec.Basis)[0]].Reads.Factors.IsEmpty
        )
        {
            yield return new(
                "index-of-baseline-life",
                "An index on the fund's own rates is that of the first value of each rating factor."
            );
        }
        if (!paths.HasOwnIndex(forward))
        {
            yield return new(
                "basis-risk-counted-as-trend",
                $"Basis '{spec.Basis}' lacks the sex or ages of some index, so its basis risk is counted as " + "trend."
            );
        }
    }

    private IEnumerable<Notice> OfWhole()
    {
        if ((result.EffectivenessWithLifetimes ?? result.Effectiveness) < (-2 * result.EffectivenessError) - 1e-9)
        {
            yield return new(
                "hedge-adds-risk",
                "This hedge adds to the risk. Check its terms, or leave notionals out to have them chosen."
            );
        }

        if (result.Hedged.Levels()[^1].Value < LowestTail)
        {
            yield return new(
                "low-quantile",
                "Run-off capital is taken at the highest of the 'quantiles', which is low. Add 99.5% to them.",
                "quantiles"
            );
        }

        if (UnsureRelief() is { } unsure)
            yield return unsure;
        foreach (var basis in spec.Bases.Where(HasRateThatIndexLacks))
        {
            yield return new(
                "index-lacks-long-term-rate",
                $"The long-term rate in basis '{basis}' acts on the fund and not on its index. The index's "
                    + "central value, and the cost on that basis, follow the model's own trend."
            );
        }
        if (result.EffectivenessWithLifetimes is { } widened && result.Effectiveness - widened > Material)
        {
            yield return new(
                "lifetimes-left-out",
                $"It removes {Figures.Percent(result.Effectiveness)} of the variance on paths that leave out "
                    + $"idiosyncratic risk, and about {Figures.Percent(widened)} with it. Add 'random_lifetimes: "
                    + "true' to the valuation.",
                "random_lifetimes"
            );
        }
        if (paths.Drawn is null && spec.StopLosses.Any())
        {
            yield return new(
                "stop-loss-without-lifetimes",
                "The paths leave out idiosyncratic risk, on which a stop-loss would pay too. Add "
                    + "'random_lifetimes: true' to the valuation.",
                "random_lifetimes"
            );
        }
        if (OppositePositions() is { } opposite)
            yield return opposite;
    }

    // The capital freed is a difference of two quantiles. Its error is at most that of two independent ones. For a small
    // hedge the same few paths set both, so it is at most the part of one path's payoff that the liability does not explain.
    private Notice? UnsureRelief()
    {
        var liability = paths.Actual.Liability;
        var payoff = liability.Zip(hedge.Hedge.HedgedCost(paths.Actual), (before, after) => before - after).ToArray();
        var explained = Math.Pow(payoff.Covariance(liability), 2) / liability.Variance();
        var onOnePath = Math.Sqrt(Math.Max(payoff.Variance() - explained, 0));
        var top = result.Hedged.Levels()[^1].Text;
        var ofQuantiles = double.Hypot(result.Unhedged.StandardErrors[top], result.Hedged.StandardErrors[top]);
        var error = Math.Min(onOnePath, ofQuantiles);
        if (Math.Abs(result.RunOff.Fall) >= 2 * error || error < Rounding * result.BestEstimate)
            return null;
        return new(
            "capital-freed-within-error",
            $"The run-off capital that it frees, {Figures.Money(result.RunOff.Fall)}, cannot be told from none: its Monte "
                + $"Carlo error is up to {Figures.Money(error)}. Use more 'paths', or judge it by the variance that it removes.",
            "paths"
        );
    }

    // A reference's rates are taken before any long-term rate.
    private bool HasRateThatIndexLacks(string basis)
    {
        var sources = hedge.UsedForwards.Select(forward => study.IndexOf(forward, basis));
        return sources.Any(source => Rates(basis).Except(source.IsReference ? [] : Rates(source.Basis)).Any());

        IEnumerable<string> Rates(string name) =>
            study
                .Bases[name]
                .Lineage.Sources.SelectMany(Rates)
                .Concat(study.Bases[name].Convergence is null ? [] : [name]);
    }

    private Notice? OppositePositions()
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
        return new Notice(
            "opposite-positions",
            $"The notionals chosen for {Names(one => risks.GetValueOrDefault(one) < 0)} are negative: the fund "
                + "would pay when people live longer. The positions' risks add up to "
                + $"{(bought + sold) / result.Unhedged.StandardDeviation:0.0} "
                + "times the fund's own, and cancel only as far as the model is right. Use fewer with 'choose', or try "
                + "them with 'measured_on'.",
            "choose",
            "measured_on"
        );
    }

    private IEnumerable<Notice> Of(InstrumentSpec instrument, InstrumentResult terms)
    {
        if (instrument is SwapSpec swap && paths.CentralOf(swap.Underlying) == 0)
        {
            yield return new(
                "swap-covers-nothing",
                "This swap covers no payment. Check its 'statuses', 'segments' and 'term'.",
                "statuses",
                "segments",
                "term"
            );
        }

        foreach (
            var warning in instrument is SwapSpec quoted ? SwapRemarks.Warnings(quoted, hedge.FixedLegs[quoted]) : []
        )
        {
            yield return warning;
        }
        if (
            instrument is StopLossSpec cover
            && terms.ExpectedPayment is { } expected
            && cover.On(result.BestEstimate).Premium < expected
        )
        {
            yield return new(
                "premium-below-expected",
                $"The premium is below the {Figures.Money(expected)} that this cover pays on average, so no "
                    + "insurer would offer it. Give a quoted 'premium'.",
                "premium"
            );
        }
        if (instrument is not ForwardSpec forward || terms.Central is not { } central)
            yield break;
        if (Deviation(forward) == 0)
        {
            yield return new(
                "index-is-certain",
                "This index is the same on every path, so it hedges nothing. Use a later maturity, or an "
                    + "index with a distribution."
            );
        }
        else if (Math.Abs(terms.Fixed - central) > FarFromCentral * Deviation(forward) || terms.Fixed is < 0 or > 1)
        {
            yield return new(
                "fixed-rate-far-from-central",
                $"The fixed rate of {Figures.Significant(terms.Fixed)} is far from the index's central "
                    + $"{Figures.Significant(central)}, at a cost of {Figures.Money(terms.Cost)}. Check the price."
            );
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
