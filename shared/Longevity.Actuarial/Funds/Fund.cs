using System.Runtime.InteropServices;

namespace Longevity.Actuarial.Funds;

/// <summary>Members and the terms on which they are valued.</summary>
public sealed record Fund(Member[] Members, DateOnly Date, YieldCurve Interest, Timing Timing = Timing.Advance)
{
    /// <summary>The names of the members' segments; empty if there are none.</summary>
    public IReadOnlyList<string> Segments { get; init; } = [];

    /// <summary>The lowest whole age among members and spouses.</summary>
    internal int YoungestAge => (int)Members.Min(member => member.HasSpouse ? Math.Min(member.Age, member.SpouseAge) : member.Age);

    /// <summary>Members who differ only in their pension become one. No figure changes, since a stress moves them all the same way.</summary>
    internal static Member[] Merge(IEnumerable<Member> members)
    {
        var pensions = new Dictionary<Member, double>();
        foreach (var member in members)
            CollectionsMarshal.GetValueRefOrAddDefault(pensions, member with { Pension = 0 }, out _) += member.Pension;
        return [.. pensions.Select(pair => pair.Key with { Pension = pair.Value })];
    }

    /// <summary>A basis's central projection over every year that a valuation reads.</summary>
    public Scenario CentralOn(Basis basis) => basis.Central(Date.Year + basis.Domain.Ages.Last - YoungestAge + 1, Date.Year);

    /// <summary>Values each member's payments on one scenario.</summary>
    public FundValue Value(Scenario scenario) => new MemberValuer(this, scenario).ValueAll();

    /// <summary>The liability as a measure on this basis, whose cost does not depend on the number of members.</summary>
    public Measure LiabilityOn(Basis basis)
    {
        var central = CentralOn(basis);
        return Reduce(central, Value(central).Liability);
    }

    internal FundLiability Reduce(Scenario central, double bestEstimate) => new FundReducer(this, central).Reduce(bestEstimate);

    /// <summary>The part of the calendar year that has passed.</summary>
    internal double YearFraction => (Date.DayOfYear - 1.0) / (DateTime.IsLeapYear(Date.Year) ? 366 : 365);

    internal static RateWindow Window(int youngest, int year, double yearFraction, BasisDomain domain) =>
        RateWindow.Union(Enumerable.Range(year, yearFraction > 0 ? 2 : 1).Select(start => RateWindow.Cohorts(youngest, start, domain.Ages.Last)));
}

/// <param name="ByMember">Present values, in the order of the members.</param>
/// <param name="CashFlows">Expected payments in each year from the valuation date, not discounted.</param>
/// <param name="Duration">Macaulay's: the mean time to payment in years, weighted by present value.</param>
public sealed record FundValue(double[] ByMember, double Liability, IReadOnlyList<double> CashFlows, double Duration);
