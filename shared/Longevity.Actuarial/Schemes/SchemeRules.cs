using System.Runtime.InteropServices;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Schemes;

/// <summary>
/// Turns a person's records into benefits: one for each row, or for each of its columns of pensions. A benefit has all
/// its terms decided, and <see cref="BenefitLegs"/> gives its payments.
/// </summary>
/// <param name="indices">The names of the fund's indices, in order.</param>
/// <param name="termsOfTranche">By a record's index of a tranche; null if the scheme has no terms for it.</param>
internal sealed class SchemeRules(
    SchemeTerms scheme,
    IReadOnlyList<string> indices,
    Func<int, BenefitTerms?> termsOfTranche,
    RuleFindings findings
)
{
    // An age from a date, and a share from two rounded amounts, are not exact.
    private const double SameAge = 0.1,
        SameShare = 0.005;

    private readonly TimingRules timing = new(scheme, findings);
    private readonly SpouseRules spouses = new(scheme.Spouses, findings);
    private readonly Dictionary<string, short> indexNumbers = indices
        .Index()
        .ToDictionary(index => index.Item, index => (short)(index.Index + 1));
    private readonly bool[] isFollowed = new bool[indices.Count + 1];

    /// <summary>The names of the indices that some benefit so far follows.</summary>
    public IReadOnlyList<string> IndicesFollowed => [.. indices.Where(name => isFollowed[indexNumbers[name]])];

    /// <summary>Adds the benefits of one person.</summary>
    /// <param name="records">Their rows that are valued: one or more.</param>
    public void Apply(in PersonRecord person, ReadOnlySpan<MemberRecord> records, List<Member> benefits)
    {
        var first = benefits.Count;
        foreach (ref readonly var record in records)
            Apply(person, record, benefits, first);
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
        var total = record.Pension;
        var spouseOnly = total == 0 ? record.SpousePension ?? 0 : 0;
        var carrying = record.SpousePension > 0 ? PensionsThatCarrySpouse(record) : 0;
        var ownFraction = spouses.OwnFraction(record, carrying > 0 ? carrying : total + spouseOnly);
        foreach (var pension in record.Pensions.Span)
        {
            var tranche = termsOfTranche(pension.Tranche);
            var benefit = new Member(person.Sex, person.Age, pension.Yearly + spouseOnly)
            {
                IsFurtherBenefit = benefits.Count > firstOfPerson,
                IsSpouseOnly = spouseOnly > 0,
                Rating = person.Rating ?? 1,
                Segment = record.Segment,
                Tranche = (short)pension.Tranche,
            };
            benefit = WithTiming(benefit, record, tranche, shareOfRow: total > 0 ? pension.Yearly / total : 1);
            benefit = WithRises(benefit, record, tranche);
            var fraction = carrying > 0 && !SpouseRules.Carries(tranche) ? 0 : ownFraction;
            benefit = spouses.AddTo(benefit, record.Row, fraction, person, tranche);
            findings.AddIf(
                pension.HasOwnColumn && Overrules(record, tranche, benefit),
                RuleFinding.RowOverrulesTranche,
                record.Row
            );
            if (!pension.HasOwnColumn && tranche is not null)
                NameOverruled(record, tranche, benefit);
            findings.AddIf(
                record.Dashes != DashedCells.None && TakesDefaultForDash(record, benefit, fraction),
                RuleFinding.DashTakenAsEmpty,
                record.Row
            );
            benefits.Add(benefit);
        }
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
        };
    }

    private Member WithRises(in Member benefit, in MemberRecord record, BenefitTerms? tranche)
    {
        var escalation = record.Escalation ?? Resolve(tranche?.Escalation ?? scheme.Usual.Escalation);
        var isDeferred = benefit.StartAge > 0;
        var revaluation = isDeferred
            ? record.Revaluation ?? Resolve(tranche?.Revaluation ?? scheme.Usual.Revaluation)
            : null;
        findings.AddIf(escalation is null, RuleFinding.NoEscalation, record.Row);
        findings.AddIf(isDeferred && revaluation is null, RuleFinding.RevaluedByEscalation, record.Row);
        isFollowed[escalation?.Index ?? 0] = true;
        isFollowed[revaluation?.Index ?? 0] = true;
        return benefit with { InPayment = escalation ?? default, InDeferment = revaluation };
    }

    // One cell serves all of a row's columns of pensions, so it may not have been meant for this one.
    private bool Overrules(in MemberRecord record, BenefitTerms? tranche, in Member benefit) =>
        (tranche?.Escalation is { } escalation && record.Escalation is { } own && own != Resolve(escalation))
        || (tranche?.Revaluation is { } revaluation && benefit.InDeferment is { } used && used != Resolve(revaluation))
        || (tranche?.StartAge is { } startAge && benefit.StartAge > 0 && benefit.StartAge != startAge)
        || (tranche?.SpouseFraction is { } fraction && benefit.HasSpouse && benefit.SpouseFraction != fraction);

    private void NameOverruled(in MemberRecord record, BenefitTerms tranche, in Member benefit)
    {
        var (index, row) = (benefit.Tranche, record.Row);
        var start = Math.Max(benefit.StartAge, benefit.Age);
        var startMoves = tranche.StartAge is { } age && Math.Abs(Math.Max(age, benefit.Age) - start) > SameAge;
        AddIf(startMoves && record.Status?.IsInPayment() != true, TrancheTerm.StartAge);
        AddIf(tranche.EndAge is { } end && Math.Abs(end - benefit.EndAge) > SameAge, TrancheTerm.EndAge);
        AddIf(Resolve(tranche.Escalation) is { } rise && rise != benefit.InPayment, TrancheTerm.Escalation);
        var isRevalued = benefit.StartAge > 0 && tranche.Revaluation is not null;
        AddIf(isRevalued && Resolve(tranche.Revaluation) != benefit.InDeferment, TrancheTerm.Revaluation);
        var shareMoves = tranche.SpouseFraction is { } share && Math.Abs(share - benefit.SpouseFraction) > SameShare;
        AddIf(shareMoves && benefit.HasSpouse, TrancheTerm.SpouseFraction);

        void AddIf(bool isOverruled, TrancheTerm term)
        {
            if (isOverruled)
                findings.AddOverruled(index, term, row);
        }
    }

    private Rise? Resolve(NamedRise? rise) =>
        rise is null ? null
        : rise.Index is { } name ? new(0, indexNumbers[name])
        : new(rise.Rate);
}
