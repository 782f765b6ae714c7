using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;
using Longevity.Engine.Data;
using Longevity.Studies.Hedges;
using Longevity.Studies.Valuations;

namespace Longevity.Engine.Valuing;

/// <summary>Prepares for the paths what a fund's swaps and forwards are written on.</summary>
/// <param name="ratings">It has counted every member.</param>
internal sealed class HedgeUnderlyings(
    StepInputs inputs,
    string valuation,
    string basisName,
    Fund terms,
    Scenario central,
    RatingNodes ratings
)
{
    private readonly List<HedgeSpec> hedges = [.. inputs.Study.HedgesOn(valuation, basisName)];
    private readonly Dictionary<string, Underlying> underlyings = [];

    /// <summary>The parts of the fund that swaps cover, by underlying. The whole fund is valued anyway.</summary>
    public Dictionary<string, Cover> Covers() =>
        hedges
            .SelectMany(hedge => hedge.Swaps)
            .DistinctBy(swap => swap.Underlying)
            .Where(swap => swap.Underlying != SwapSpec.WholeFund)
            .ToDictionary(swap => swap.Underlying, swap => swap.CoverOf(terms));

    /// <summary>Null for a fund that has no hedge on this basis.</summary>
    public HedgedFund? Of(LiabilityResult liability)
    {
        if (hedges.Count == 0)
            return null;
        foreach (var (name, cover) in Covers())
            underlyings[name] = Payments(cover);
        AddIndices(inputs.Basis(basisName));
        return new(liability.BestEstimate, [.. liability.CashFlows], underlyings);
    }

    private Underlying Payments(Cover cover)
    {
        var covered = terms.Only(new Portion(cover));
        var payments = new ExpectedPayments();
        var valuer = new MemberValuer(covered, central) { Payments = payments };
        var reducer = new FundReducer(covered, central, ratings);
        var value = 0.0;
        foreach (var members in inputs.Members(valuation))
        {
            value += valuer.Value(members).Sum();
            reducer.Add(members);
        }

        return new(reducer.Reduce(value), new(basisName, IsReference: false), value) { CashFlows = payments.ByYear() };
    }

    // Each forward's index on the fund's own rates shows how much of what is left is basis risk.
    private void AddIndices(Basis basis)
    {
        var forwards = hedges.SelectMany(hedge => hedge.Forwards).ToList();
        var onOwnRates = forwards
            .Select(forward => forward.OnOwnRates)
            .Where(forward => forward.Refusal(basis.Domain, terms.Date.Year) is null);
        var all = forwards.Concat(onOwnRates).DistinctBy(forward => forward.Underlying);
        foreach (var alike in all.GroupBy(forward => inputs.Study.IndexOf(forward, basisName)))
        {
            var rates = HedgedFund.IndexBasis(inputs, alike.Key);
            foreach (var forward in alike)
            {
                var index = forward.IndexFor(terms);
                underlyings[forward.Underlying] = new(index, alike.Key, rates.Value(index));
            }
        }
    }
}
