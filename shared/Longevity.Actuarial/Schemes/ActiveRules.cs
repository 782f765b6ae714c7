using Longevity.Actuarial.Funds;

namespace Longevity.Actuarial.Schemes;

/// <summary>Gives active members their accrued pension and the coming year's, by the projected unit credit method.</summary>
internal sealed class ActiveRules(SchemeTerms scheme, RuleFindings findings)
{
    // A pension further than this from accrual × service × salary may be the one projected to retirement.
    private const double FarFromFormula = 0.25;

    // The benefits of the person in hand that go on accruing, with their salaries and their tranches' places.
    private readonly List<(int Benefit, double Salary, int Place, int Row)> accruing = [];

    public bool Apply(in MemberRecord record) => scheme.Actives is not null && record.Status == MemberStatus.Active;

    /// <summary>The row's own pension if it has one, or else accrual × service × salary.</summary>
    public double AccruedPension(in MemberRecord record, BenefitTerms? tranche)
    {
        var byFormula = AccrualOf(record, tranche) * record.Service * record.Salary;
        if (record.Pension > 0)
        {
            findings.AddIf(
                record.Pension > byFormula * (1 + FarFromFormula),
                RuleFinding.PensionAndServiceDiffer,
                record.Row
            );
            return record.Pension;
        }

        if (byFormula is null && (record.HasNoPension || record is { Salary: > 0, Service: > 0 }))
        {
            var lacking =
                record.Salary is null ? RuleFinding.NoPensionOrSalary
                : record.Service is null ? RuleFinding.NoService
                : RuleFinding.NoAccrual;
            findings.Add(lacking, record.Row);
        }

        findings.AddIf(byFormula > 0, RuleFinding.PensionFromService, record.Row);
        return byFormula ?? 0;
    }

    /// <param name="place">That which the benefit will have among all the benefits.</param>
    public Member Link(in Member benefit, in MemberRecord record, BenefitTerms? tranche, int place)
    {
        findings.Add(RuleFinding.ActiveProjected, record.Row);
        var yearsLeft = Math.Clamp(benefit.StartAge - benefit.Age, 0, 1);
        var earned = AccrualOf(record, tranche) * record.Salary * yearsLeft;
        findings.AddIf(earned is null && yearsLeft > 0, RuleFinding.NoServiceCost, record.Row);
        if (earned > 0)
            accruing.Add((place, record.Salary.GetValueOrDefault(), tranche?.Place ?? -1, record.Row));
        return benefit with { IsSalaryLinked = yearsLeft > 0, YearsAccrual = earned ?? 0 };
    }

    /// <summary>One salary earns one pension, so of a person's benefits that share it only the last tranche's accrues.</summary>
    public void AccrueOnce(Span<Member> benefits)
    {
        foreach (var one in accruing)
        {
            foreach (var other in accruing)
            {
                if (other.Salary != one.Salary || (other.Place, other.Benefit).CompareTo((one.Place, one.Benefit)) <= 0)
                    continue;
                benefits[one.Benefit] = benefits[one.Benefit] with { YearsAccrual = 0 };
                findings.Add(RuleFinding.ServiceCostOnce, one.Row);
            }
        }

        accruing.Clear();
    }

    private double? AccrualOf(in MemberRecord record, BenefitTerms? tranche) =>
        record.Accrual ?? tranche?.Accrual ?? scheme.Usual.Accrual;
}
