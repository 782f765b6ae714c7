using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Economies;
using Longevity.Actuarial.Funding;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Funding;
using Longevity.Studies.Hedges;

namespace Longevity.Engine.Funding;

/// <summary>Reduces a fund, and what its hedge leaves of it, to what each path needs.</summary>
internal sealed class FundingPreparation
{
    private readonly StepInputs inputs;
    private readonly FundingSpec spec;
    private readonly Fund terms;
    private readonly Scenario central;
    private readonly RatingNodes ratings = new();
    private readonly List<IndexSource> sources;

    private FundingPreparation(StepInputs inputs, FundingSpec spec)
    {
        (this.inputs, this.spec) = (inputs, spec);
        terms = inputs.Terms(spec.Valuation);
        sources = [new(inputs.Study.BasisOf(spec), IsReference: false)];
        central = terms.CentralOn(inputs.Basis(sources[0].Basis));
        foreach (var members in Members)
            ratings.Count(members);
    }

    private IEnumerable<Member[]> Members => inputs.Members(spec.Valuation);

    public static StepOutput Do(PrepareFunding command, StepInputs inputs)
    {
        var spec = inputs.Study.Funding[command.Funding];
        var index = inputs.Get(Artifacts.DrivenIndex(command.Funding));
        var work = new FundingPreparation(inputs, spec);
        var (payments, expected, own) = work.Whole();
        List<(Fund Fund, Obligations Obligations)> sides = [(work.terms, own)];
        if (spec.Hedge is { } hedge)
        {
            var swaps = inputs
                .Study.Hedges[hedge]
                .Swaps.Select(swap => new Portion(swap.CoverOf(work.terms), swap.Share))
                .ToList();
            var (withCovered, covered) = swaps.Count > 0 ? work.Covered(payments, swaps) : (payments, expected);
            payments = withCovered;
            sides.Add(work.Hedged(hedge, swaps, covered, payments.Values.Length));
        }

        var lastMaturity = sides[^1]
            .Obligations.Forwards.Select(forward => forward.Index.Maturity)
            .DefaultIfEmpty()
            .Max();
        var today = TodaysCurves.Of(
            work.terms.Interest,
            index.Spot,
            index.Margin,
            Math.Max(payments.Values.Length, lastMaturity) + 1
        );
        var people = inputs.Study.Valuations[spec.Valuation].RandomLifetimes
            ? DrawnPeople.Of(sides.ConvertAll(side => side.Fund), work.central, work.Members)
            : null;
        var model = new FundingModel(payments, today, [.. sides.Select(side => side.Obligations)], people);

        var output = new StepOutput();
        output.Keep(Artifacts.Funding(command.Funding), new(model, [.. work.sources]));
        var remarks = new FundingRemarks(inputs, spec, model, index);
        output.Tell(remarks.All());
        output.Tell(new LongevityRemarks(inputs, spec, model).All(people is null ? work.OneYearsChance() : null));
        return output;
    }

    private (CentralPayments Payments, ExpectedPayments Expected, Obligations Own) Whole()
    {
        var (expected, reduced, own) = Reduce(terms);
        var lastYear = own.Expected.Length - 1;
        if (spec.Years[^1] > lastYear)
        {
            var remedy = lastYear > 0 ? $"Ask for years up to {lastYear}." : "Remove this funding.";
            throw spec.Place.Refusal(
                "years",
                $"the fund has no payments left after {Wording.Count(spec.Years[^1], "year")}. {remedy}"
            );
        }

        return (CentralPayments.Of(terms, reduced, central, own.Expected), expected, own);
    }

    private (ExpectedPayments Expected, FundPayments Reduced, Obligations Obligations) Reduce(Fund fund)
    {
        var expected = new ExpectedPayments();
        var valuer = new MemberValuer(fund, central) { Payments = expected };
        var reduced = new FundPayments(fund, central, ratings);
        foreach (var members in Members)
        {
            valuer.Value(members);
            reduced.Add(members);
        }

        var byYear = reduced.ByYear(new DiscountFactors(fund.Interest, monthsRolled: 0));
        return (expected, reduced, new(byYear, expected.ValuesByYear(fund.Interest)));
    }

    private (CentralPayments Payments, ExpectedPayments Covered) Covered(CentralPayments whole, List<Portion> swaps)
    {
        var fund = terms.Only([.. swaps]);
        var (expected, reduced, obligations) = Reduce(fund);
        var values = obligations.Expected;
        Array.Resize(ref values, whole.Values.Length);
        return (whole.WithCovered(CentralPayments.Of(fund, reduced, central, values)), expected);
    }

    private (Fund Retained, Obligations Obligations) Hedged(
        string name,
        List<Portion> swaps,
        ExpectedPayments covered,
        int years
    )
    {
        var hedge = inputs.Study.Hedges[name];
        var settled = inputs.Get(Artifacts.HedgeTerms(name));
        var retained = terms.Only([Portion.Whole, .. swaps.Select(swap => swap with { Share = -swap.Share })]);
        var fixedLegs = new double[years];
        List<HeldForward> forwards = [];
        foreach (var (instrument, position) in settled.Positions.Where(one => one.Value.Units != 0))
        {
            if (hedge.Instruments[instrument] is ForwardSpec forward)
                forwards.Add(new(position, forward.IndexFor(terms), SourceOf(forward)));
            else
                AddFixedLeg(fixedLegs, settled.FixedLegs[instrument], position.Units * position.Fixed, covered);
        }

        return (
            retained,
            Reduce(retained).Obligations with
            {
                Fixed = fixedLegs,
                Forwards = [.. forwards],
                StopLosses = settled.StopLosses,
            }
        );
    }

    // The leg's payments fall within each year as the covered ones do, and are scaled to the value that the hedge has for them.
    private void AddFixedLeg(double[] total, double[] payments, double value, ExpectedPayments covered)
    {
        var values = payments
            .Take(total.Length)
            .Select((amount, year) => amount * covered.MeanDiscount(year, terms.Interest))
            .ToList();
        var scale = values.Sum() is not 0 and var sum ? value / sum : 0;
        foreach (var (year, ofYear) in values.Index())
            total[year] += scale * ofYear;
    }

    private int SourceOf(ForwardSpec forward)
    {
        var source = inputs.Study.IndexOf(forward, sources[0].Basis);
        if (!sources.Contains(source))
            sources.Add(source);
        return sources.IndexOf(source);
    }

    // The standard deviation of the fund's present value from who dies in the first year.
    private double OneYearsChance() =>
        new LifetimeOutlooks(
            DrawnPeople.Of([terms], central, Members),
            [LifetimeOutlooks.AnniversaryOf(terms, 1)],
            [
                [],
            ]
        ).FirstStandardDeviation();
}
