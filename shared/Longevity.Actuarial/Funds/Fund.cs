using System.Runtime.InteropServices;

namespace Longevity.Actuarial.Funds;

/// <summary>Members and the terms on which they are valued.</summary>
public sealed record Fund(Member[] Members, DateOnly Date, YieldCurve Interest, Timing Timing = Timing.Advance)
{
    /// <summary>The lowest whole age among members and spouses.</summary>
    public int YoungestAge => (int)Members.Min(member => member.HasSpouse ? Math.Min(member.Age, member.SpouseAge) : member.Age);

    /// <summary>Members who differ only in their pension become one. No figure changes, since a stress moves them all the same way.</summary>
    public static Member[] Merge(IEnumerable<Member> members)
    {
        var pensions = new Dictionary<Member, double>();
        foreach (var member in members)
            CollectionsMarshal.GetValueRefOrAddDefault(pensions, member with { Pension = 0 }, out _) += member.Pension;
        return [.. pensions.Select(pair => pair.Key with { Pension = pair.Value })];
    }

    /// <summary>The last calendar year whose rates a valuation reads.</summary>
    public int LastYear(BasisDomain domain) => Date.Year + domain.Ages.Last - YoungestAge + 1;

    /// <summary>Values each member's payments on one scenario.</summary>
    public FundValue Value(Scenario scenario) => new MemberValuer(this, scenario).ValueAll();

    /// <summary>The liability as a measure whose cost does not depend on the number of members.</summary>
    public FundLiability Reduce(Scenario central, double bestEstimate) => new FundReducer(this, central).Reduce(bestEstimate);

    /// <summary>The part of the calendar year that has passed.</summary>
    internal double YearFraction => (Date.DayOfYear - 1.0) / (DateTime.IsLeapYear(Date.Year) ? 366 : 365);
}

/// <param name="ByMember">Present values, in the order of the members.</param>
/// <param name="CashFlows">Expected payments in each year from the valuation date, not discounted.</param>
public sealed record FundValue(double[] ByMember, IReadOnlyList<double> CashFlows)
{
    public double Liability => ByMember.Sum();
}
