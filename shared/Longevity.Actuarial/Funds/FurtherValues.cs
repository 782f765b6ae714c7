using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Funds;

/// <summary>The service cost and the value of expenses, for a fund whose rules have them.</summary>
internal sealed class FurtherValues(Fund fund, Scenario central)
{
    private readonly ServiceCost? ofService = fund.Rules.Service is null ? null : new(fund, central, years: 1);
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
        serviceCost += ofService?.Of(members) ?? 0;
        expenses += (value - ofBenefits?.Value(members).Sum()) ?? 0;
    }
}
