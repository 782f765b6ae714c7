using Longevity.Actuarial.Funds;

namespace Longevity.Actuarial.Schemes;

/// <summary>
/// Settles where a row, its tranche and the valuation disagree, and reports it. The row wins over the tranche, and that
/// over the valuation, unless a tranche or the valuation is set to overrule rows.
/// </summary>
internal sealed class Precedence(SchemeTerms scheme, NamedRises rises, RuleFindings findings)
{
    private readonly StatedTerms usual = Stated(scheme.Usual with { SpouseFraction = scheme.Spouses.Fraction }, rises);
    private readonly List<StatedTerms?> byTranche = [];

    /// <summary>Takes from a row, and from its tranche, the terms on which they lose.</summary>
    /// <param name="spouseFraction">The row's own.</param>
    public void Settle(
        ref MemberRecord record,
        ref double? spouseFraction,
        ref BenefitTerms? tranche,
        int index,
        double age
    )
    {
        var own = StatedTerms.Of(record, age, spouseFraction);
        var lost = RivalTerms.None;
        if (tranche is not null)
        {
            var ofTranche = OfTranche(index, tranche);
            var differing = own.DifferencesFrom(ofTranche, age);
            if (differing != RivalTerms.None)
                findings.AddTrancheDiffers(index, differing, record.Row);
            lost = tranche.OverrulesRows == true ? differing : lost;
            ofTranche = WhereTheyMatter(ofTranche, record, spouseFraction);
            own = tranche.OverrulesRows == true ? ofTranche.Or(own) : own.Or(ofTranche);
        }

        var againstUsual = own.DifferencesFrom(
            record.Status == MemberStatus.Child ? usual with { EndAge = scheme.ChildrenUntil } : usual,
            age
        );
        if (againstUsual != RivalTerms.None)
            findings.AddValuationDiffers(againstUsual, record.Row);
        if (scheme.Usual.OverrulesRows == true && againstUsual != RivalTerms.None)
        {
            lost |= againstUsual;
            tranche = Without(tranche, againstUsual);
        }

        if (lost == RivalTerms.None)
            return;
        record = Without(record, lost);
        spouseFraction = lost.HasFlag(RivalTerms.SpouseFraction) ? null : spouseFraction;
    }

    private static StatedTerms Stated(BenefitTerms terms, NamedRises rises) =>
        new(
            rises.Resolve(terms.Escalation),
            rises.Resolve(terms.Revaluation),
            terms.StartAge,
            terms.EndAge,
            terms.SpouseFraction,
            terms.Frequency,
            terms.Timing,
            terms.IncreaseDay,
            terms.Accrual,
            terms.Commutation
        );

    private static StatedTerms WhereTheyMatter(in StatedTerms terms, in MemberRecord record, double? spouseFraction)
    {
        var isPaid = record.Status?.IsInPayment() == true;
        var hasNoSpouse = spouseFraction == 0 || record.Status is MemberStatus.Dependant or MemberStatus.Child;
        return terms with
        {
            Revaluation = isPaid ? null : terms.Revaluation,
            StartAge = isPaid ? null : terms.StartAge,
            SpouseFraction = hasNoSpouse ? null : terms.SpouseFraction,
            Accrual = record.Status == MemberStatus.Active ? terms.Accrual : null,
            Commutation = isPaid ? null : terms.Commutation,
        };
    }

    private static MemberRecord Without(in MemberRecord record, RivalTerms lost) =>
        record with
        {
            Escalation = lost.HasFlag(RivalTerms.Escalation) ? null : record.Escalation,
            Revaluation = lost.HasFlag(RivalTerms.Revaluation) ? null : record.Revaluation,
            StartAge = lost.HasFlag(RivalTerms.StartAge) ? null : record.StartAge,
            AgeAtStartDate = lost.HasFlag(RivalTerms.StartAge) ? null : record.AgeAtStartDate,
            EndAge = lost.HasFlag(RivalTerms.EndAge) ? null : record.EndAge,
            Frequency = lost.HasFlag(RivalTerms.Frequency) ? null : record.Frequency,
            Timing = lost.HasFlag(RivalTerms.Timing) ? null : record.Timing,
            IncreaseDay = lost.HasFlag(RivalTerms.IncreaseDate) ? null : record.IncreaseDay,
            Accrual = lost.HasFlag(RivalTerms.Accrual) ? null : record.Accrual,
        };

    private static BenefitTerms? Without(BenefitTerms? tranche, RivalTerms lost) =>
        tranche is null
            ? null
            : tranche with
            {
                Escalation = lost.HasFlag(RivalTerms.Escalation) ? null : tranche.Escalation,
                Revaluation = lost.HasFlag(RivalTerms.Revaluation) ? null : tranche.Revaluation,
                StartAge = lost.HasFlag(RivalTerms.StartAge) ? null : tranche.StartAge,
                EndAge = lost.HasFlag(RivalTerms.EndAge) ? null : tranche.EndAge,
                SpouseFraction = lost.HasFlag(RivalTerms.SpouseFraction) ? null : tranche.SpouseFraction,
                IncreaseDay = lost.HasFlag(RivalTerms.IncreaseDate) ? null : tranche.IncreaseDay,
                Accrual = lost.HasFlag(RivalTerms.Accrual) ? null : tranche.Accrual,
                Commutation = lost.HasFlag(RivalTerms.Commutation) ? null : tranche.Commutation,
            };

    private StatedTerms OfTranche(int index, BenefitTerms tranche)
    {
        while (byTranche.Count <= index)
            byTranche.Add(null);
        return byTranche[index] ??= Stated(tranche, rises);
    }
}
