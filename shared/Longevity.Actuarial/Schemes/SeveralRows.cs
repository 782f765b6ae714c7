using Longevity.Actuarial.Funds;

namespace Longevity.Actuarial.Schemes;

/// <summary>A person's rows are added. This looks for signs that they were not meant to be.</summary>
internal static class SeveralRows
{
    public static void Check(ReadOnlySpan<MemberRecord> records, ReadOnlySpan<Member> benefits, RuleFindings findings)
    {
        CheckSpousePensions(records, benefits, findings);
        CheckAreDistinct(records, findings);
        var isLumpSumRepeated = benefits[0].LumpSum > 0 && IsRepeated(records, record => record.LumpSum);
        findings.AddIf(isLumpSumRepeated, RuleFinding.LumpSumRepeated, records[0].Row);
    }

    // What was meant for the whole person shows as an amount on each of their rows, or a value on only one.
    private static void CheckSpousePensions(
        ReadOnlySpan<MemberRecord> records,
        ReadOnlySpan<Member> benefits,
        RuleFindings findings
    )
    {
        findings.AddIf(
            IsRepeated(records, record => record.SpousePension),
            RuleFinding.SpousePensionRepeated,
            records[0].Row
        );
        var withOwn = 0;
        foreach (ref readonly var record in records)
            withOwn += (record.SpousePension ?? record.SpouseFraction) is null ? 0 : 1;
        var hasSpouse = false;
        foreach (ref readonly var benefit in benefits)
            hasSpouse |= benefit.HasSpouse;
        findings.AddIf(
            hasSpouse && withOwn > 0 && withOwn < records.Length,
            RuleFinding.SpousePensionOnSomeRows,
            records[0].Row
        );
    }

    // Rows that are a person's history, or their spouse's future pension, look like further benefits.
    private static void CheckAreDistinct(ReadOnlySpan<MemberRecord> records, RuleFindings findings)
    {
        for (var i = 1; i < records.Length; i++)
        {
            ref readonly var record = ref records[i];
            findings.AddIf(record.Status != records[0].Status, RuleFinding.MixedStatuses, record.Row);
            var isSameTranche =
                TrancheOf(record) == TrancheOf(records[0]) || TrancheOf(record) == TrancheOf(records[i - 1]);
            findings.AddIf(isSameTranche, RuleFinding.RowsNotToldApart, record.Row);
        }
    }

    // Null where the tranches are columns, and so tell no row from another.
    private static int? TrancheOf(in MemberRecord record) =>
        record.Pensions.Span[0] is { HasOwnColumn: false } pension ? pension.Tranche : null;

    private static bool IsRepeated(ReadOnlySpan<MemberRecord> records, Func<MemberRecord, double?> amount)
    {
        if (amount(records[0]) is not (> 0 and var first))
            return false;
        foreach (ref readonly var record in records)
        {
            if (amount(record) != first)
                return false;
        }

        return true;
    }
}
