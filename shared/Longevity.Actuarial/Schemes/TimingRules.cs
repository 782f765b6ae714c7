using Longevity.Actuarial.Funds;

namespace Longevity.Actuarial.Schemes;

/// <summary>
/// Decides when each benefit starts and ends. A row's own value wins over its tranche's, and that over the valuation's.
/// </summary>
internal sealed class TimingRules(SchemeTerms scheme, RuleFindings findings)
{
    public const double YoungForAPensioner = 50;
    public const double YoungForLateRetirement = 55;
    public const double EarliestStart = 40;
    public const double OldestChild = 25;
    private const double Adult = 18;

    /// <summary>The age from which the benefit is paid, which may be past; 0 for one in payment.</summary>
    public double StartAge(in MemberRecord record, double age, BenefitTerms? tranche)
    {
        if (record.Status?.IsInPayment() == true)
        {
            if (record.Status == MemberStatus.Pensioner)
                CheckPensioner(record, age, tranche);
            return 0;
        }

        var own = OwnStartAge(record, age);
        var start = own ?? tranche?.StartAge ?? scheme.Usual.StartAge;
        if (record.Status is null)
        {
            findings.AddIf(own is null && start > age, RuleFinding.DeferredByUsualStartAge, record.Row);
            return start ?? 0;
        }

        var late = age < YoungForLateRetirement ? RuleFinding.YoungAndPastStartAge : RuleFinding.PastStartAge;
        findings.AddIf(start is null, RuleFinding.NoStartAge, record.Row);
        findings.AddIf(
            record.Status == MemberStatus.Active && scheme.Actives is null,
            RuleFinding.ActiveValuedAsDeferred,
            record.Row
        );
        findings.AddIf(start < age, late, record.Row);
        return start ?? 0;
    }

    /// <summary>Null for a benefit for life.</summary>
    public double? EndAge(in MemberRecord record, double age, double startAge, BenefitTerms? tranche)
    {
        var end = record.EndAge > 0 ? record.EndAge : tranche?.EndAge;
        if (record.Status == MemberStatus.Child)
        {
            end ??= scheme.ChildrenUntil;
            findings.AddIf(end is null, RuleFinding.ChildWithNoEndAge, record.Row);
        }

        findings.AddIf(end <= Math.Max(age, startAge), RuleFinding.AlreadyEnded, record.Row);
        if (end is null && startAge <= age)
        {
            var isAdultsStatus = record.Status is MemberStatus.Pensioner or MemberStatus.Dependant;
            findings.AddIf(
                record.Status is null && age < YoungForAPensioner,
                RuleFinding.YoungInPaymentWithNoStatus,
                record.Row
            );
            findings.AddIf(isAdultsStatus && age < OldestChild, RuleFinding.YoungPensionerForLife, record.Row);
        }

        return end;
    }

    // An early retirement explains a start age that is still to come, but not at any age, and not an actual date of
    // starting.
    private void CheckPensioner(in MemberRecord record, double age, BenefitTerms? tranche)
    {
        var isEarly = record.StartAge > age || record.AgeAtStartDate > age;
        var startsLater = record.AgeAtStartDate > age + 0.1 && !record.IsStartDateNormal;
        if ((isEarly && age < YoungForAPensioner) || startsLater || tranche?.StartAge > age)
            findings.Add(RuleFinding.PensionersStartIsToCome, record.Row);
        else if (isEarly)
            findings.Add(RuleFinding.RetiredEarly, record.Row);
    }

    private double? OwnStartAge(in MemberRecord record, double age)
    {
        // Systems write 0 for no start age.
        var byAge = record.StartAge > 0 || record.Status is null ? record.StartAge : null;
        findings.AddIf(byAge is > 0 and < EarliestStart, RuleFinding.StartAgeTooEarly, record.Row);
        if (record.AgeAtStartDate is not { } byDate)
            return byAge;

        var differ = byAge is { } given && Math.Abs(byDate - given) > 1 && Math.Max(byDate, given) > age;
        findings.AddIf(differ, RuleFinding.StartAgeAndDateDiffer, record.Row);
        var hasRetired = record.Status is null && byDate <= age && byDate >= EarliestStart;
        if (byAge is not null && !hasRetired)
            return byAge;

        var isTooEarly = byDate < EarliestStart && (record.Status is not null || byDate > age) && age >= Adult;
        findings.AddIf(isTooEarly || byDate > Lifetime.OldestMember, RuleFinding.ImpossibleStartDate, record.Row);
        return Math.Clamp(byDate, 0, Lifetime.OldestMember);
    }
}
