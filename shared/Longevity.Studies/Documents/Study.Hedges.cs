using Longevity.Actuarial.Bases;
using Longevity.Formats;
using Longevity.Studies.Hedges;
using Longevity.Studies.Valuations;

namespace Longevity.Studies.Documents;

// What a study says about its hedges.
internal sealed partial record Study
{
    /// <summary>The hedges of a valuation that are measured on a basis, as their own or as another.</summary>
    public IEnumerable<HedgeSpec> HedgesOn(string valuation, string basis) =>
        Hedges.Values.Where(hedge => hedge.Valuation == valuation && hedge.Bases.Contains(basis));

    /// <summary>The valuations that have such hedges.</summary>
    public IEnumerable<string> HedgedOn(string basis) => Valuations.Keys.Where(name => HedgesOn(name, basis).Any());

    /// <summary>The reinsurers' bases on which a valuation's swaps are priced.</summary>
    public IEnumerable<string> PricingBasesOf(ValuationSpec valuation) =>
        Hedges
            .Values.Where(hedge => Valuations[hedge.Valuation].Place.Path == valuation.Place.Path)
            .SelectMany(hedge => hedge.Swaps, (_, swap) => swap.PricedOn)
            .OfType<string>();

    /// <summary>Where a forward's index comes from when its fund is valued on a basis.</summary>
    public IndexSource IndexOf(ForwardSpec forward, string basis)
    {
        if (forward.Index is null || Bases.ContainsKey(forward.Index))
            return new(forward.Index ?? basis, IsReference: false);
        var root = RootOf(PartsOf(basis)[TableRoles.Members]);
        return new(root, Bases[root].Reads.ReferencePopulation is not null);
    }

    /// <summary>There must be no circle among the bases.</summary>
    public IEnumerable<Problem> HedgeProblems() =>
        Hedges.Values.SelectMany(hedge => hedge.Bases.SelectMany(basis => Problems(hedge, basis))).Distinct();

    private IEnumerable<Problem> Problems(HedgeSpec hedge, string basis)
    {
        var valuation = Valuations[hedge.Valuation];
        var key = basis == hedge.Basis ? "basis" : "measured_on";
        if (Simulation is null)
        {
            yield return hedge.Place.Problem(
                null,
                "a hedge is measured on paths. Add a 'simulation' section.",
                "simulation"
            );
        }
        else if (!valuation.Bases.Contains(basis))
        {
            yield return hedge.Place.Problem(
                key,
                $"valuation '{hedge.Valuation}' is not valued on '{basis}'. Add that to its 'bases'.",
                "bases"
            );
        }
        else if (!IsStochastic(basis) && !valuation.RandomLifetimes)
        {
            yield return hedge.Place.Problem(
                key,
                $"basis '{basis}' has no distribution, so it shows no risk to hedge. Give it 'deviations'.",
                "deviations"
            );
        }

        foreach (var forward in hedge.Forwards)
        {
            if ((IndexFault(forward, basis) ?? OtherIndex(forward, hedge.Basis, basis)) is { } fault)
                yield return forward.Place.Problem("index", fault);
        }
    }

    // The same terms mean nothing on another population's index.
    private string? OtherIndex(ForwardSpec forward, string own, string other)
    {
        if (forward.Index != ForwardSpec.Reference || IndexFault(forward, own) is not null)
            return null;
        return Behind(IndexOf(forward, own)).SetEquals(Behind(IndexOf(forward, other)))
            ? null
            : $"the references of '{own}' and '{other}' are different populations, so the forward would settle on "
                + $"another index. Take '{other}' out of 'measured_on', or give it the same reference.";

        HashSet<string> Behind(IndexSource source) =>
            Bases[source.Basis].Reads.ReferencePopulation is { } reference && source.IsReference
                ? [reference]
                :
                [
                    .. RootsOf(source.Basis)
                        .SelectMany(root => Bases[root].Reads.Populations.Take(1).DefaultIfEmpty(root)),
                ];
    }

    private string? IndexFault(ForwardSpec forward, string basis)
    {
        if (forward.Index is not { } index || index == basis)
            return null;
        if (Bases.ContainsKey(index))
        {
            return PartsOf(basis).Select(RootOf).Contains(RootOf(index)) && Bases[index].Lineage.Roles is null
                ? null
                : $"basis '{index}' does not share the paths of '{basis}', so nothing says how they move together. "
                    + "Write 'reference' or leave this out, or join the two populations with 'model: two-population'.";
        }
        if (index != ForwardSpec.Reference)
        {
            return $"'bases' has no entry {Wording.Quote(index)}. "
                + $"{Wording.Suggest(index, [ForwardSpec.Reference, .. Bases.Keys])}";
        }
        return IndexOf(forward, basis) == new IndexSource(PartsOf(basis)[TableRoles.Members], IsReference: false)
            ? $"basis '{basis}' has no reference: it is not a two-population basis, or built on another. "
                + "Use such a basis, or leave this out for an index on the fund's own rates."
            : null;
    }
}
