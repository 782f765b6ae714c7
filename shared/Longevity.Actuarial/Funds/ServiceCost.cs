using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Funds;

/// <summary>Values the pension that active members earn in some years from the valuation date.</summary>
internal sealed class ServiceCost(Fund fund, Scenario central, double years)
{
    private readonly double yearsRolled = fund.Roll?.Years ?? 0;

    // The new pension bears its share of expenses, but adds nobody to the books.
    private readonly MemberValuer valuer = new(
        fund with
        {
            Rules = fund.Rules with { Expenses = fund.Rules.Expenses is { } all ? all with { PerPerson = 0 } : null },
        },
        central
    );

    public double Of(Member[] members) => valuer.Value(Earned(members)).Sum();

    // A person's other benefits stay, with no amount, since they can decide the person's table.
    private Member[] Earned(Member[] members)
    {
        List<Member> earned = [];
        foreach (var person in Person.In(members))
        {
            var first = earned.Count;
            var accrues = false;
            foreach (ref readonly var benefit in person.Benefits)
            {
                var pension = benefit.EarnedIn(yearsRolled + years) - benefit.EarnedIn(yearsRolled);
                earned.Add(benefit with { Pension = pension, YearsAccrual = 0, LumpSum = 0, IsSpouseOnly = false });
                accrues |= pension > 0;
            }

            if (!accrues)
                earned.RemoveRange(first, person.Count);
        }

        return [.. earned];
    }
}
