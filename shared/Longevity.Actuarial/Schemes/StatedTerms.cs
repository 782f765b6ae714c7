using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Schemes;

/// <summary>The terms that more than one of a row, its tranche and the valuation can give.</summary>
[Flags]
internal enum RivalTerms
{
    None = 0,
    Escalation = 1,
    Revaluation = 2,
    StartAge = 4,
    EndAge = 8,
    SpouseFraction = 16,
    Frequency = 32,
    Timing = 64,
    IncreaseDate = 128,
    Accrual = 256,
    Commutation = 512,
}

/// <summary>What one of those sources gives for one benefit. Null is a term that it leaves open, or that cannot matter.</summary>
internal readonly record struct StatedTerms(
    Rise? Escalation,
    Rise? Revaluation,
    double? StartAge,
    double? EndAge,
    double? SpouseFraction,
    int? Frequency,
    Timing? Timing,
    IncreaseDay? IncreaseDay,
    double? Accrual,
    Commutation? Commutation
)
{
    // An age from a date, and a share from two rounded amounts, are not exact.
    private const double SameAge = 0.1,
        SameShare = 0.005,
        SameAccrual = 5e-5;

    /// <summary>
    /// A row's own. Someone who is paid already has no start to come, and a share of 0 says that there is no spouse.
    /// </summary>
    public static StatedTerms Of(in MemberRecord record, double age, double? spouseFraction)
    {
        var start = record.StartAge > 0 ? record.StartAge : record.AgeAtStartDate;
        var isPaid = record.Status?.IsInPayment() ?? start <= age;
        return new(
            record.Escalation,
            isPaid ? null : record.Revaluation,
            isPaid ? null : start,
            record.EndAge > 0 ? record.EndAge : null,
            spouseFraction > 0 && record.Status is not (MemberStatus.Dependant or MemberStatus.Child)
                ? spouseFraction
                : null,
            record.Frequency,
            record.Timing,
            record.IncreaseDay,
            record.Status == MemberStatus.Active ? record.Accrual : null,
            Commutation: null
        );
    }

    public StatedTerms Or(in StatedTerms other) =>
        new(
            Escalation ?? other.Escalation,
            Revaluation ?? other.Revaluation,
            StartAge ?? other.StartAge,
            EndAge ?? other.EndAge,
            SpouseFraction ?? other.SpouseFraction,
            Frequency ?? other.Frequency,
            Timing ?? other.Timing,
            IncreaseDay ?? other.IncreaseDay,
            Accrual ?? other.Accrual,
            Commutation ?? other.Commutation
        );

    /// <summary>The terms that both give, and that would pay someone of this age differently.</summary>
    public RivalTerms DifferencesFrom(in StatedTerms other, double age)
    {
        var startsDiffer =
            Math.Abs(StartAge - other.StartAge ?? 0) > SameAge && (StartAge > age || other.StartAge > age);
        return If(Differ(Escalation, other.Escalation), RivalTerms.Escalation)
            | If(Differ(Revaluation, other.Revaluation), RivalTerms.Revaluation)
            | If(startsDiffer, RivalTerms.StartAge)
            | If(Math.Abs(EndAge - other.EndAge ?? 0) > SameAge, RivalTerms.EndAge)
            | If(Math.Abs(SpouseFraction - other.SpouseFraction ?? 0) > SameShare, RivalTerms.SpouseFraction)
            | If(Differ(Frequency, other.Frequency), RivalTerms.Frequency)
            | If(Differ(Timing, other.Timing), RivalTerms.Timing)
            | If(Differ(IncreaseDay, other.IncreaseDay), RivalTerms.IncreaseDate)
            | If(Math.Abs(Accrual - other.Accrual ?? 0) > SameAccrual, RivalTerms.Accrual)
            | If(
                Commutation is not null && other.Commutation is not null && Commutation != other.Commutation,
                RivalTerms.Commutation
            );
    }

    private static bool Differ<T>(T? one, T? other)
        where T : struct =>
        one is { } first && other is { } second && !EqualityComparer<T>.Default.Equals(first, second);

    private static RivalTerms If(bool holds, RivalTerms term) => holds ? term : RivalTerms.None;
}
