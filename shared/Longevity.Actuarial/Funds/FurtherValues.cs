using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Funds;

/// <summary>The service cost and the value of expenses, for a fund whose rules have them.</summary>
internal sealed class FurtherValues(Fund fund, Scenario central)
{
    // The coming year's pension bears its share of expenses, but adds nobody to the books.
    private readonly MemberValuer? ofService = fund.Rules.Service is null
        ? null
        : new(
            fund with
            {
                Rules = fund.Rules with
                {
                    Expenses = fund.Rules.Expenses is { } all ? all with { PerPerson = 0 } : null,
                },
            },
            central
        );
    private readonly MemberValuer? ofBenefits = fund.Rules.Expenses is null
        ? null
        : new(fund with { Rules = fund.Rules with { Expenses = null } }, central);
    private double serviceCost,
        expenses;

    public double? ServiceCost => ofService is null ? null : serviceCost;

    public double? Expenses => ofBenefits is null ? null : expenses;

    /// <param name="value">Their best estimate.</param>
    public void Add(Member[] members, double value)
    {
        serviceCost += ofService?.Value(ComingYear(members)).Sum() ?? 0;
        expenses += (value - ofBenefits?.Value(members).Sum()) ?? 0;
    }

    // A person's other benefits stay, with no amount, since they can decide the person's table.
    private static Member[] ComingYear(Member[] members)
    {
        List<Member> earned = [];
        foreach (var person in Person.In(members))
        {
            var first = earned.Count;
            var accrues = false;
            foreach (ref readonly var benefit in person.Benefits)
            {
                earned.Add(benefit with { Pension = benefit.YearsAccrual, LumpSum = 0, IsSpouseOnly = false });
                accrues |= benefit.YearsAccrual > 0;
            }

            if (!accrues)
                earned.RemoveRange(first, person.Count);
        }

        return [.. earned];
    }
}
