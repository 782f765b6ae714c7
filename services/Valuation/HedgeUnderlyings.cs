using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;
using Longevity.Hosting;
using Longevity.Studies.Hedges;
using Longevity.Studies.Valuations;

namespace Longevity.Valuation;

/// <summary>Prepares, for the shards, what a fund's swaps and forwards are written on.</summary>
/// <param name="ratings">It has counted every member.</param>
internal sealed class HedgeUnderlyings(
    Step step,
    string valuation,
    string basisName,
    Fund terms,
    Scenario central,
    RatingNodes ratings
)
{
    private readonly List<HedgeSpec> hedges = [.. step.Study.HedgesOn(valuation, basisName)];
    private readonly Dictionary<string, Underlying> underlyings = [];

    /// <summary>The parts of the fund that swaps cover, by underlying. The whole fund is valued anyway.</summary>
    public Dictionary<string, Cover> Covers() =>
        hedges
            .SelectMany(hedge => hedge.Swaps)
            .DistinctBy(swap => swap.Underlying)
            .Where(swap => swap.Underlying != SwapSpec.WholeFund)
            .ToDictionary(swap => swap.Underlying, swap => swap.CoverOf(terms));

    /// <summary>Does nothing for a fund that has no hedge on this basis.</summary>
    public async Task Save(Basis basis, LiabilityResult liability)
    {
        if (hedges.Count == 0)
            return;
        foreach (var (name, cover) in Covers())
            underlyings[name] = await Payments(cover);
        await AddIndices(basis);
        await step.Save(
            Artifacts.HedgedFund(valuation, basisName),
            new(liability.BestEstimate, [.. liability.CashFlows], underlyings)
        );
    }

    private async Task<Underlying> Payments(Cover cover)
    {
        var covered = terms.Only(new Portion(cover));
        var payments = new ExpectedPayments();
        var valuer = new MemberValuer(covered, central) { Payments = payments };
        var reducer = new FundReducer(covered, central, ratings);
        var value = 0.0;
        await foreach (var members in step.LoadMembers(valuation))
        {
            value += valuer.Value(members).Sum();
            reducer.Add(members);
        }

        return new(reducer.Reduce(value), new(basisName, IsReference: false), value) { CashFlows = payments.ByYear() };
    }

    // Each forward's twin on the fund's own rates shows how much of what is left is basis risk.
    private async Task AddIndices(Basis basis)
    {
        var forwards = hedges.SelectMany(hedge => hedge.Forwards).ToList();
        var twins = forwards
            .Select(forward => forward.OnOwnRates)
            .Where(twin => twin.Refusal(basis.Domain, terms.Date.Year) is null);
        var all = forwards.Concat(twins).DistinctBy(forward => forward.Underlying);
        foreach (var alike in all.GroupBy(forward => step.Study.IndexOf(forward, basisName)))
        {
            var rates = await HedgedFund.LoadIndex(step, alike.Key);
            foreach (var forward in alike)
            {
                var index = forward.IndexFor(terms);
                underlyings[forward.Underlying] = new(index, alike.Key, rates.Value(index));
            }
        }
    }
}
