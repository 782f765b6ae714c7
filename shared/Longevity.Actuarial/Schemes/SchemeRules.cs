using System.Runtime.InteropServices;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Schemes;

/// <summary>
/// Turns a person's records into benefits: one for each row, or for each of its columns of pensions. A benefit has all
/// its terms decided, and <see cref="BenefitLegs"/> gives its payments.
/// </summary>
internal sealed class SchemeRules
{
    private readonly SchemeTerms scheme;
    private readonly Func<int, BenefitTerms?> termsOfTranche;
    private readonly RuleFindings findings;
    private readonly NamedRises rises;
    private readonly Precedence precedence;
    private readonly TimingRules timing;
    private readonly SpouseRules spouses;
    private readonly ActiveRules actives;
    private readonly CommutationRules commutations;
    private readonly DateOnly date;

    /// <param name="indices">The names of the fund's indices, in order.</param>
    /// <param name="termsOfTranche">By a record's index of a tranche; null if the scheme has no terms for it.</param>
    public SchemeRules(
        SchemeTerms scheme,
        DateOnly date,
        IReadOnlyList<string> indices,
        Func<int, BenefitTerms?> termsOfTranche,
        RuleFindings findings
    )
    {
        this.scheme = scheme;
        this.termsOfTranche = termsOfTranche;
        this.findings = findings;
        rises = new(indices);
        precedence = new(scheme, rises, findings);
        timing = new(scheme, findings);
        this.date = date;
        spouses = new(scheme.Spouses, findings);
        actives = new(scheme, findings);
        commutations = new(scheme, findings);
        Shared = new()
        {
            Commutations = commutations.All,
            Service = scheme.Actives is { } active ? new(Followed(active.SalaryGrowth), active.Withdrawal) : null,
            Expenses = scheme.Expenses is { } costs
                ? new(costs.PerPerson, Followed(costs.Escalation), costs.Share)
                : null,
        };
    }

    /// <summary>The rules that its benefits refer to.</summary>
    public FundRules Shared { get; }

    /// <summary>The names of the indices that some benefit so far follows.</summary>
    public IReadOnlyList<string> IndicesFollowed => rises.Followed;

    /// <inheritdoc cref="NamedRises.UsualDays"/>
    public Dictionary<string, IncreaseDay> IncreaseDays() => rises.UsualDays();

    /// <summary>Adds the benefits of one person.</summary>
    /// <param name="records">Their rows that are valued: one or more.</param>
    public void Apply(in PersonRecord person, ReadOnlySpan<MemberRecord> records, List<Member> benefits)
    {
        var first = benefits.Count;
        foreach (ref readonly var record in records)
            Apply(person, record, benefits, first);
        actives.Finish(person.Age, CollectionsMarshal.AsSpan(benefits));
        if (records.Length > 1)
            SeveralRows.Check(records, CollectionsMarshal.AsSpan(benefits)[first..], findings);
    }

    private static bool TakesDefaultForDash(in MemberRecord record, in Member benefit, double? ownFraction)
    {
        var risesInDeferment = benefit.StartAge > 0 && (benefit.InDeferment ?? benefit.InPayment) != default;
        return (record.Dashes.HasFlag(DashedCells.SpousePension) && ownFraction is null && benefit.HasSpouse)
            || (record.Dashes.HasFlag(DashedCells.Escalation) && benefit.InPayment != default)
            || (record.Dashes.HasFlag(DashedCells.Revaluation) && risesInDeferment);
    }

    // A row's lump sum is shared among its columns of pensions in proportion, and its spouse's pension among those that
    // can carry one.
    private void Apply(in PersonRecord person, in MemberRecord record, List<Member> benefits, int firstOfPerson)
    {
        var isActive = actives.Apply(record);
        var total = isActive ? AccruedPension(record, person.Age) : record.Pension;
        findings.AddIf(
            record.Status == MemberStatus.Active && !isActive && total == 0,
            RuleFinding.ActiveWithNoPension,
            record.Row
        );
        var spouseOnly = total == 0 ? record.SpousePension ?? 0 : 0;
        var carrying = record.SpousePension > 0 ? PensionsThatCarrySpouse(record) : 0;
        var ownFraction = spouses.OwnFraction(record, carrying > 0 ? carrying : total + spouseOnly);
        foreach (var pension in record.Pensions.Span)
        {
            var tranche = termsOfTranche(pension.Tranche);
            var yearly = record.Pension > 0 ? pension.Yearly : total;
            var benefit = new Member(person.Sex, person.Age, yearly + spouseOnly)
            {
                IsFurtherBenefit = benefits.Count > firstOfPerson,
                IsSpouseOnly = spouseOnly > 0,
                Rating = person.Rating ?? 1,
                Segment = record.Segment,
                Tranche = (short)pension.Tranche,
            };
            var own = record;
            var fraction = carrying > 0 && !SpouseRules.Carries(tranche) ? 0 : ownFraction;
            precedence.Settle(ref own, ref fraction, ref tranche, pension.Tranche, person.Age);
            fraction = spouseOnly > 0 ? ownFraction : fraction;
            benefit = WithTiming(benefit, own, tranche, shareOfRow: total > 0 ? yearly / total : 1);
            benefit = isActive ? actives.Link(benefit, own, tranche, benefits.Count) : benefit;
            benefit = commutations.Apply(benefit, tranche, record.Row);
            benefit = WithRises(benefit, own, tranche);
            benefit = spouses.AddTo(benefit, record.Row, fraction, person, tranche);
            benefit = record.SpousePension is null ? commutations.RestoreSpouse(benefit, tranche) : benefit;
            findings.AddIf(
                record.Dashes != DashedCells.None && TakesDefaultForDash(record, benefit, fraction),
                RuleFinding.DashTakenAsEmpty,
                record.Row
            );
            benefits.Add(benefit);
        }
    }

    // A row with no pension has one tranche, which may overrule its accrual.
    private double AccruedPension(MemberRecord record, double age)
    {
        var index = record.Pensions.Span[0].Tranche;
        var tranche = termsOfTranche(index);
        double? spouseFraction = null;
        precedence.Settle(ref record, ref spouseFraction, ref tranche, index, age);
        return actives.AccruedPension(record, tranche);
    }

    private Rise Followed(NamedRise? named)
    {
        var rise = rises.Resolve(named);
        rises.Follow(rise);
        return rise.GetValueOrDefault();
    }

    private double PensionsThatCarrySpouse(in MemberRecord record)
    {
        var carrying = 0.0;
        foreach (var pension in record.Pensions.Span)
        {
            if (pension.HasOwnColumn && SpouseRules.Carries(termsOfTranche(pension.Tranche)))
                carrying += pension.Yearly;
        }

        return carrying;
    }

    private Member WithTiming(in Member benefit, in MemberRecord record, BenefitTerms? tranche, double shareOfRow)
    {
        var startAge = timing.StartAge(record, benefit.Age, tranche);
        var isDeferred = startAge > benefit.Age;
        var isLumpSumDue = record.Status is { } status ? !status.IsInPayment() : startAge >= benefit.Age;
        var paidAlready = record.Status is null ? RuleFinding.LumpSumTakenAsPaid : RuleFinding.LumpSumOfPensioner;
        findings.AddIf(record.LumpSum > 0 && !isLumpSumDue, paidAlready, record.Row);
        findings.AddIf(record.Guarantee > 0 && !isDeferred, RuleFinding.GuaranteeStillToRun, record.Row);
        return benefit with
        {
            Status = record.Status ?? (isDeferred ? MemberStatus.Deferred : MemberStatus.Pensioner),
            StartAge = isDeferred ? startAge : 0,
            EndAge = timing.EndAge(record, benefit.Age, startAge, tranche) ?? 0,
            LumpSum = isLumpSumDue ? (record.LumpSum ?? 0) * shareOfRow : 0,
            Guarantee = record.Guarantee ?? 0,
            Frequency = record.Frequency ?? scheme.Frequency,
            Timing = record.Timing ?? scheme.Usual.Timing,
        };
    }

    private Member WithRises(in Member benefit, in MemberRecord record, BenefitTerms? tranche)
    {
        var escalation = record.Escalation ?? rises.Resolve(tranche?.Escalation ?? scheme.Usual.Escalation);
        var isDeferred = benefit.StartAge > 0;
        var revaluation = isDeferred
            ? record.Revaluation ?? rises.Resolve(tranche?.Revaluation ?? scheme.Usual.Revaluation)
            : null;
        findings.AddIf(escalation is null, RuleFinding.NoEscalation, record.Row);
        findings.AddIf(isDeferred && revaluation is null, RuleFinding.RevaluedByEscalation, record.Row);
        var isLevel =
            escalation.GetValueOrDefault() == default
            && revaluation.GetValueOrDefault() == default
            && !benefit.IsSalaryLinked;
        var day = isLevel ? null : record.IncreaseDay ?? tranche?.IncreaseDay ?? scheme.Usual.IncreaseDay;
        rises.Follow(escalation, day, benefit.Pension);
        rises.Follow(revaluation, day, benefit.Pension);
        rises.Follow(benefit.IsSalaryLinked ? Shared.Service?.SalaryGrowth : null, day, benefit.Pension);
        findings.AddIf(day is not null, RuleFinding.RisesOnItsOwnDay, record.Row);
        return benefit with
        {
            InPayment = escalation ?? default,
            InDeferment = revaluation,
            RiseMonth = day?.MonthsAfter(date) ?? LegTerm.OnAnniversary,
        };
    }
}
