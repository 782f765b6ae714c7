using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;

namespace Longevity.Actuarial.Stresses;

/// <summary>Values a fund's members under one stress, in one part or in several.</summary>
internal sealed class StressedFund
{
    private readonly MortalityStress stress;
    private readonly MemberValuer valuer;

    public StressedFund(MortalityStress stress, Fund fund, Basis basis)
        : this(
            stress,
            fund,
            fund.Roll is null ? null : fund.CentralOn(basis),
            stress.Apply(basis, fund.YearsOn(basis), fund.FirstYearAhead)
        ) { }

    /// <param name="central">The rates until the valuation date. Only an extract that is rolled forward needs them.</param>
    /// <param name="rates">Already stressed, but for the first year's addition.</param>
    public StressedFund(MortalityStress stress, Fund fund, Scenario? central, Scenario rates)
    {
        this.stress = stress;
        valuer = new(fund, new SurvivalCurves(fund, central ?? rates, rates, stress.FirstYearAddition));
    }

    /// <summary>What the stress adds to each person's liability. A person's benefits offset one another.</summary>
    /// <param name="unstressed">The value of each benefit.</param>
    public double[] Changes(Member[] members, double[] unstressed)
    {
        var stressed = valuer.Value(members);
        var changes = Person.In(members).Select(person => person.Total(stressed) - person.Total(unstressed));
        return [.. stress.OnlyWhereLiabilityRises ? changes.Select(change => Math.Max(change, 0)) : changes];
    }
}
