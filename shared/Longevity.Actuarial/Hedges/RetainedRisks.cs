using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Stresses;

namespace Longevity.Actuarial.Hedges;

/// <summary>A share of some payments, which a swap takes over.</summary>
internal sealed record Cession(Cover Cover, double Share);

/// <summary>What a fund keeps of its risks after some swaps.</summary>
/// <param name="Rises">For each stress, the rise in the payments that it keeps.</param>
internal sealed record RetainedRisk(
    IReadOnlyList<Cession> Cessions,
    Dictionary<MortalityStress, double> Rises,
    FutureCapital FutureCapital,
    LifetimeVariance Lifetimes
)
{
    /// <summary>What the people whom a stress leaves out would gain the fund under it.</summary>
    public Dictionary<MortalityStress, double> Gains { get; } = Rises.Keys.ToDictionary(stress => stress, _ => 0.0);
}

/// <summary>Finds that for several sets of swaps, and for none, in one pass over the members.</summary>
internal sealed class RetainedRisks
{
    private readonly Fund fund;
    private readonly Scenario central;
    private readonly MemberValuer valuer;
    private readonly Dictionary<MortalityStress, StressedFund> stressed;
    private readonly List<RetainedRisk> hedged = [];

    public RetainedRisks(Fund fund, Basis basis, IEnumerable<MortalityStress> stresses)
    {
        this.fund = fund;
        central = fund.CentralOn(basis);
        valuer = new(fund, central);
        stressed = stresses
            .Distinct()
            .ToDictionary(
                stress => stress,
                stress => new StressedFund(stress with { OnlyWhereLiabilityRises = false }, fund, basis)
            );
        Unhedged = Start([]);
    }

    public RetainedRisk Unhedged { get; }

    /// <summary>It is complete when every member has been added.</summary>
    public RetainedRisk After(IReadOnlyList<Cession> cessions)
    {
        if (cessions.Count == 0)
            return Unhedged;
        hedged.Add(Start(cessions));
        return hedged[^1];
    }

    public void Add(Member[] members)
    {
        var gross = Changes(members);
        Add(Unhedged, members, gross, gross);
        foreach (var risk in hedged)
        {
            Member[] retained = [.. members.SelectMany(benefit => Retained(benefit, risk.Cessions))];
            Add(risk, retained, Changes(retained), gross);
        }
    }

    // The standard formula stresses the people whose own liability rises, and the swaps follow those people.
    private static void Add(
        RetainedRisk risk,
        Member[] members,
        Dictionary<MortalityStress, double[]> changes,
        Dictionary<MortalityStress, double[]> gross
    )
    {
        foreach (var (stress, byPerson) in changes)
        {
            var rise = byPerson
                .Where((_, person) => !stress.OnlyWhereLiabilityRises || gross[stress][person] > 0)
                .Sum();
            risk.Rises[stress] += rise;
            risk.Gains[stress] += rise - byPerson.Sum();
        }
        risk.FutureCapital.Add(members);
        risk.Lifetimes.Add(members);
    }

    // The benefit less its shares that are swapped for life, then a negative benefit for each swap that ends.
    private static IEnumerable<Member> Retained(Member benefit, IReadOnlyList<Cession> cessions)
    {
        var covering = cessions.Where(one => one.Cover.Includes(benefit)).ToList();
        var kept = 1 - covering.Where(one => one.Cover.Years is null).Sum(one => one.Share);
        yield return benefit with
        {
            Pension = kept * benefit.Pension,
            PensionProducts = kept * kept * benefit.PensionProducts,
            LumpSum = benefit.LumpSum - covering.Sum(one => one.Share * one.Cover.WithinTerm(benefit).LumpSum),
        };
        foreach (var (cover, share) in covering.Where(one => one.Cover.Years is not null))
        {
            yield return cover.WithinTerm(benefit) with
            {
                Pension = -share * benefit.Pension,
                LumpSum = 0,
                IsFurtherBenefit = true,
            };
        }
    }

    private RetainedRisk Start(IReadOnlyList<Cession> cessions) =>
        new(cessions, stressed.Keys.ToDictionary(stress => stress, _ => 0.0), new(fund, central), new(fund, central));

    private Dictionary<MortalityStress, double[]> Changes(Member[] members)
    {
        var unstressed = stressed.Count == 0 ? [] : valuer.Value(members);
        return stressed.ToDictionary(one => one.Key, one => one.Value.Changes(members, unstressed));
    }
}
