using Longevity.Actuarial.Funds;

namespace Longevity.Actuarial.Schemes;

/// <summary>Gives active members their accrued pension and the coming year's, by the projected unit credit method.</summary>
internal sealed class ActiveRules(SchemeTerms scheme, RuleFindings findings)
{
    public const double YoungestEntrant = 14;

    // A pension further than this from accrual × service × salary may be a projected one, or only a part.
    private const double FarFromFormula = 0.25;

    // The active rows of the person in hand, and those of their benefits that have not started.
    private readonly List<Served> served = [];
    private readonly List<Accruing> accruing = [];

    public bool Apply(in MemberRecord record) => scheme.Actives is not null && record.Status == MemberStatus.Active;

    /// <summary>The row's own pension if it has one, or else accrual × service × salary.</summary>
    public double AccruedPension(in MemberRecord record, BenefitTerms? tranche)
    {
        var byFormula = AccrualOf(record, tranche) * record.Service * record.Salary;
        served.Add(new(record.Row, record.Pension, byFormula, record.Service ?? 0, record.IsServiceFromDate));
        if (record.Pension > 0)
            return record.Pension;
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
        if (benefit.StartAge <= benefit.Age || scheme.Actives is { AreLinked: false })
            return benefit;
        accruing.Add(
            new(
                record.Row,
                place,
                (benefit.EndAge == 0, tranche?.Place ?? -1, place),
                record.Salary,
                AccrualOf(record, tranche)
            )
        );
        return benefit with { IsSalaryLinked = true };
    }

    /// <summary>Ends a person: checks their service as a whole, and gives one benefit the coming year's.</summary>
    public void Finish(double age, Span<Member> benefits)
    {
        if (served.Count == 0)
            return;
        CheckService(age);
        if (accruing.Count > 0)
            Accrue(benefits);
        served.Clear();
        accruing.Clear();
    }

    private void CheckService(double age)
    {
        var row = served[0].Row;
        var fromService = served.FindAll(one => one is { Pension: 0, ByFormula: > 0 });
        if (fromService.Count == 0)
        {
            var pension = served.Sum(one => one.Pension);
            var isAbove =
                served.TrueForAll(one => one.ByFormula is not null)
                && pension > (1 + FarFromFormula) * served.Sum(one => one.ByFormula);
            var isBelow = pension < (1 - FarFromFormula) * served.Max(one => one.ByFormula);
            findings.AddIf(isAbove || isBelow, RuleFinding.PensionAndServiceDiffer, row);
        }
        else if (
            fromService.Count > 1
            && (fromService[0].IsFromDate || fromService.Sum(one => one.Years) > age - YoungestEntrant)
        )
        {
            findings.Add(RuleFinding.ServiceOverlaps, row);
        }
        else
        {
            var isRepeated = fromService.Exists(one =>
                served.Exists(other => other.Row != one.Row && other.Years == one.Years)
            );
            findings.AddIf(isRepeated, RuleFinding.ServiceRepeated, row);
        }
    }

    // A person earns one year's pension, on a salary that any of their rows may give.
    private void Accrue(Span<Member> benefits)
    {
        var current = accruing.MaxBy(one => one.Rank);
        var benefit = benefits[current.Benefit];
        var salary = current.Salary ?? accruing.Max(one => one.Salary);
        var earned = current.Accrual * salary * Math.Min(benefit.StartAge - benefit.Age, 1);
        findings.AddIf(earned is null, RuleFinding.NoServiceCost, current.Row);
        findings.AddIf(earned is not null && accruing.Count > 1, RuleFinding.ServiceCostOnce, current.Row);
        benefits[current.Benefit] = benefit with { YearsAccrual = earned ?? 0 };
    }

    private double? AccrualOf(in MemberRecord record, BenefitTerms? tranche) =>
        record.Accrual ?? tranche?.Accrual ?? scheme.Usual.Accrual;

    private readonly record struct Served(int Row, double Pension, double? ByFormula, double Years, bool IsFromDate);

    /// <param name="Rank">The highest accrues: a pension for life, in the tranche that the study lists last.</param>
    private readonly record struct Accruing(
        int Row,
        int Benefit,
        (bool, int, int) Rank,
        double? Salary,
        double? Accrual
    );
}
