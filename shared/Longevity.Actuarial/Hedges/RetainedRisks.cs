using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Stresses;

namespace Longevity.Actuarial.Hedges;

/// <summary>What a fund keeps of its risks after some swaps. It is complete when every member has been added.</summary>
internal sealed class RetainedRisk
{
    private readonly MemberValuer valuer;
    private readonly Dictionary<MortalityStress, StressedFund> stressed;

    /// <param name="kept">With only the payments that it keeps.</param>
    /// <param name="stressedRates">Before any first year's addition.</param>
    public RetainedRisk(Fund kept, Scenario central, Dictionary<MortalityStress, Scenario> stressedRates)
    {
        valuer = new(kept, central);
        stressed = stressedRates.ToDictionary(
            one => one.Key,
            one => new StressedFund(one.Key with { OnlyWhereLiabilityRises = false }, kept, central, one.Value)
        );
        Rises = stressed.Keys.ToDictionary(stress => stress, _ => 0.0);
        FutureCapital = new(kept.OnBasicInterest(), central);
        Lifetimes = new(kept, central);
    }

    /// <summary>For each stress, the rise in the payments that it keeps.</summary>
    public Dictionary<MortalityStress, double> Rises { get; }

    public FutureCapital FutureCapital { get; }

    public LifetimeVariance Lifetimes { get; }

    /// <summary>
    /// Adds some members, and gives what each stress adds to each person's kept payments. The standard formula stresses
    /// the people whose own liability rises, and the swaps follow those people.
    /// </summary>
    /// <param name="gross">The same changes before any swap; null if this is that.</param>
    public Dictionary<MortalityStress, double[]> Add(Member[] members, Dictionary<MortalityStress, double[]>? gross)
    {
        var unstressed = stressed.Count == 0 ? [] : valuer.Value(members);
        var changes = stressed.ToDictionary(one => one.Key, one => one.Value.Changes(members, unstressed));
        foreach (var (stress, byPerson) in changes)
        {
            var beforeSwaps = gross?[stress] ?? byPerson;
            var rise = byPerson.Where((_, person) => !stress.OnlyWhereLiabilityRises || beforeSwaps[person] > 0).Sum();
            Rises[stress] += rise;
        }

        FutureCapital.Add(members);
        Lifetimes.Add(members);
        return changes;
    }
}

/// <summary>A fund's risks with no swap and after each of several sets of them, from one pass over the members.</summary>
internal sealed class RetainedRisks
{
    private readonly Fund fund;
    private readonly Scenario central;
    private readonly Dictionary<MortalityStress, Scenario> stressedRates;
    private readonly List<RetainedRisk> hedged = [];

    public RetainedRisks(Fund fund, Basis basis, IEnumerable<MortalityStress> stresses)
    {
        this.fund = fund;
        central = fund.CentralOn(basis);
        stressedRates = stresses
            .Distinct()
            .ToDictionary(stress => stress, stress => stress.Apply(basis, fund.YearsOn(basis), fund.FirstYearAhead));
        Unhedged = new(fund, central, stressedRates);
    }

    public RetainedRisk Unhedged { get; }

    /// <param name="ceded">What the swaps take over.</param>
    public RetainedRisk After(IReadOnlyList<Portion> ceded)
    {
        if (ceded.Count == 0)
            return Unhedged;
        var kept = fund.Only([Portion.Whole, .. ceded.Select(portion => portion with { Share = -portion.Share })]);
        hedged.Add(new(kept, central, stressedRates));
        return hedged[^1];
    }

    public void Add(Member[] members)
    {
        var gross = Unhedged.Add(members, gross: null);
        foreach (var risk in hedged)
            risk.Add(members, gross);
    }
}
