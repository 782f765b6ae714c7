using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Hedges;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Stresses;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Studies.Hedges;
using Longevity.Studies.Stresses;

namespace Longevity.Engine.Hedging;

/// <summary>What a hedge does to a fund's capital.</summary>
/// <param name="Lifetimes">The standard deviation from when each member happens to die, before and after any swaps.</param>
internal sealed record CapitalRelief(
    Dictionary<string, BeforeAndAfter> Stresses,
    BeforeAndAfter RiskMargin,
    RiskMargin Rule,
    BeforeAndAfter Lifetimes
);

/// <summary>Finds the capital before and after each hedge of a fund, under each of its stresses.</summary>
internal sealed class HedgedCapital
{
    private readonly StepInputs inputs;
    private readonly Fund terms;
    private readonly HedgedFund fund;
    private readonly Dictionary<string, FundPaths> sampled;

    private readonly ResolvedStresses resolved;
    private readonly Dictionary<IndexSource, Basis> indexBases = [];
    private readonly Dictionary<(IndexSource, MortalityStress), Scenario> stressedRates = [];

    private HedgedCapital(StepInputs inputs, Fund terms, HedgedFund fund, Dictionary<string, FundPaths> sampled)
    {
        this.inputs = inputs;
        this.terms = terms;
        this.fund = fund;
        this.sampled = sampled;
        resolved = inputs.Get(Artifacts.Stresses);
    }

    private YieldCurve BasicInterest => terms.OnBasicInterest().Interest;

    /// <param name="sampled">The paths of the stresses that have their own, by name.</param>
    public static Dictionary<SettledHedge, CapitalRelief> Find(
        StepInputs inputs,
        AssessHedges command,
        Fund terms,
        List<SettledHedge> hedges,
        Dictionary<string, FundPaths> sampled
    )
    {
        var fund = inputs.Get(Artifacts.HedgedFund(command.Valuation, command.Basis));
        var capital = new HedgedCapital(inputs, terms, fund, sampled);
        var stresses = capital.resolved.ChangesIn(inputs.Study.Valuations[command.Valuation].Stresses, inputs.Study);
        foreach (var source in fund.Underlyings.Values.Select(one => one.Source).Distinct())
            capital.indexBases[source] = HedgedFund.IndexBasis(inputs, source);

        var risks = new RetainedRisks(terms, inputs.Basis(command.Basis), stresses);
        var retained = hedges.ConvertAll(hedge =>
            risks.After([.. hedge.Spec.Swaps.Select(swap => new Portion(swap.CoverOf(terms), swap.Share))])
        );
        foreach (var members in inputs.Members(command.Valuation))
            risks.Add(members);
        return hedges
            .Zip(retained)
            .ToDictionary(one => one.First, one => capital.Of(one.First, risks.Unhedged, one.Second));
    }

    private CapitalRelief Of(SettledHedge hedge, RetainedRisk gross, RetainedRisk retained)
    {
        var valuation = inputs.Study.Valuations[hedge.Spec.Valuation];
        var stresses = new Dictionary<string, BeforeAndAfter>();
        foreach (var name in valuation.Stresses)
        {
            if (Under(name, hedge, gross, retained) is { } capital)
                stresses[name] = capital;
        }

        var rule = valuation.RiskMargin?.Rule ?? RiskMargin.InForce(terms.Date);
        var before = gross.FutureCapital.ByYear();
        var after = FutureCapital(hedge, before, retained.FutureCapital.ByYear());
        return new(
            stresses,
            new(rule.Value(before, BasicInterest), rule.Value(after, BasicInterest)),
            rule,
            new(gross.Lifetimes.StandardDeviation, retained.Lifetimes.StandardDeviation)
        );
    }

    // Null for a stress that this basis has no figure for.
    private BeforeAndAfter? Under(string name, SettledHedge hedge, RetainedRisk gross, RetainedRisk retained)
    {
        var spec = inputs.Study.Stresses[name];
        if (resolved.ByName.TryGetValue(name, out var stress))
            return new(gross.Rises[stress], After(stress));
        if (spec is SampledSpec { Level: var level } && sampled.TryGetValue(name, out var paths))
        {
            return new(
                paths.Liability.Sample().Quantile(level) - fund.BestEstimate,
                paths.HedgedSample(hedge.Hedge).Quantile(level) - paths.CentralCost(hedge.Hedge)
            );
        }
        return Aggregate(part => gross.Rises[part]) is { } before && Aggregate(After) is { } after
            ? new(before, after)
            : null;

        double? Aggregate(Func<MortalityStress, double> capital) =>
            spec.Aggregate(spec.Parts.ToDictionary(part => part.Key, part => capital(part.Value)));

        // The standard formula counts only a loss.
        double After(MortalityStress change)
        {
            var fromForwards = hedge.UsedForwards.Sum(forward =>
                hedge.Positions[forward].Units * IndexChange(forward, change)
            );
            var fromStopLosses = hedge.Hedge.StopLossRelief(fund.BestEstimate, gross.Rises[change]);

            // Article 137(2) leaves out the pensions that gain, so they do not offset what a forward loses.
            var loss = retained.Rises[change] - fromForwards - fromStopLosses;
            return change.OnlyWhereLiabilityRises ? Math.Max(loss, 0) : loss;
        }
    }

    private double IndexChange(ForwardSpec forward, MortalityStress stress)
    {
        var underlying = fund.Underlyings[forward.Underlying];
        if (!stressedRates.TryGetValue((underlying.Source, stress), out var rates))
        {
            var basis = indexBases[underlying.Source];
            rates = stressedRates[(underlying.Source, stress)] = stress.Apply(
                basis,
                terms.YearsOn(basis),
                terms.FirstYearAhead
            );
        }

        return forward.IndexFor(terms).Under(stress, rates) - underlying.Central;
    }

    // At each anniversary, in the money of that day: the longevity capital that is left, with the mortality capital
    // that the forwards create (article 136).
    private double[] FutureCapital(SettledHedge hedge, double[] gross, double[] retained)
    {
        var ifLighter = GainsOnForwards(hedge, MortalityStress.Solvency2Longevity);
        var ifHeavier = GainsOnForwards(hedge, MortalityStress.Solvency2Mortality);
        return [.. Enumerable.Range(0, Lifetime.Horizon).Select(CapitalAt)];

        double CapitalAt(int t)
        {
            var discount = BasicInterest.Discount(t);
            var fromStopLosses = hedge.Hedge.StopLossRelief(fund.BestEstimate, gross.ElementAtOrDefault(t) * discount);
            var longevity = Math.Max(retained.ElementAtOrDefault(t) - ((ifLighter[t] + fromStopLosses) / discount), 0);
            var mortality = Math.Max(-ifHeavier[t] / discount, 0);
            return MortalityStress.AggregateLife(mortality, longevity, catastrophe: 0);
        }
    }

    // By the anniversary from which the stress acts, in today's money on the basic curve.
    private double[] GainsOnForwards(SettledHedge hedge, MortalityStress stress)
    {
        var gains = new double[Lifetime.Horizon];
        foreach (var forward in hedge.UsedForwards)
        {
            var basis = indexBases[fund.Underlyings[forward.Underlying].Source];
            var changes = forward.IndexFor(terms).ChangesFromEachYear(basis, stress.QFactor);
            var toBasicCurve = BasicInterest.Discount(forward.Maturity) / terms.Interest.Discount(forward.Maturity);
            foreach (var (t, change) in changes.Index())
                gains[t] += hedge.Positions[forward].Units * toBasicCurve * change;
        }

        return gains;
    }
}
