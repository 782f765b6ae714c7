using System.Runtime.InteropServices;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Funds;

/// <summary>
/// One benefit of a member at the valuation date. It has no name or id, and holds no references, so that millions fit
/// in one array.
/// </summary>
/// <param name="Age">Exact, in years.</param>
/// <param name="Pension">A year's amount at the valuation date.</param>
[StructLayout(LayoutKind.Auto)]
public readonly record struct Member(Sex Sex, double Age, double Pension)
{
    /// <summary>Payment starts with the first period that begins at or after this age.</summary>
    public double StartAge
    {
        get;
        init => field = Argument.NotNegative(value);
    }

    /// <summary>The rise on each anniversary of the valuation date, in deferment too.</summary>
    public double Escalation
    {
        get;
        init => field = Argument.Rate(value);
    }

    /// <summary>Payments a year: a divisor of 12.</summary>
    public int Frequency { get; init; } = 1;

    /// <summary>The years of the member's own pension that are still certain to be paid once it has started.</summary>
    public double Guarantee
    {
        get;
        init => field = Argument.NotNegative(value);
    }

    /// <summary>Multiplies the member's q.</summary>
    public double Rating
    {
        get;
        init => field = Argument.NotNegative(value);
    } = 1;

    /// <summary>An index into the fund's segments.</summary>
    public int Segment
    {
        get;
        init => field = Argument.NotNegative(value);
    }

    /// <summary>The share of the pension paid while the spouse is alive and the member is not.</summary>
    public double SpouseFraction
    {
        get;
        init => field = Argument.NotNegative(value);
    }

    public double SpouseAge { get; init; }

    public Sex SpouseSex { get; init; } = Sex.Other();

    /// <summary>Whether it belongs to the same person as the benefit before it in the fund.</summary>
    internal bool IsFurtherBenefit { get; init; }

    internal MemberStatus Status { get; init; }

    /// <summary>An index into the fund's tranches.</summary>
    internal short Tranche { get; init; }

    /// <summary>An index into the fund's profiles. A person has one.</summary>
    internal short Profile { get; init; }

    /// <summary>The benefit is paid for the periods that begin before this age; 0 for life.</summary>
    internal double EndAge { get; init; }

    /// <summary>An amount at the valuation date, which is revalued and then paid with the first period.</summary>
    internal double LumpSum { get; init; }

    /// <summary>Whether the benefit grows with the salary for as long as the member stays in service.</summary>
    internal bool IsSalaryLinked { get; init; }

    /// <summary>The yearly pension that the coming year's service earns, on today's salary.</summary>
    internal double YearsAccrual { get; init; }

    /// <summary>Counts the fund's commutations from 1; 0 for none.</summary>
    internal short Commutation { get; init; }

    /// <summary>No spouse's pension follows a death before the start.</summary>
    internal bool HasNoSpouseBeforeStart { get; init; }

    /// <summary>The pension only sets the size of the spouse's; the member gets none.</summary>
    internal bool IsSpouseOnly { get; init; }

    /// <summary>No spouse is recorded, so one exists only with the fund's probability of being married.</summary>
    internal bool IsSpouseAssumed { get; init; }

    /// <summary>
    /// Where it stands for several people who differ only in their pension, the sum of the products of each two of
    /// their pensions. It is 0 for one person.
    /// </summary>
    internal double PensionProducts { get; init; }

    /// <summary>The yearly rise in payment.</summary>
    internal Rise InPayment
    {
        get => new(Escalation, EscalationIndex);
        init
        {
            Escalation = value.Rate;
            EscalationIndex = value.Index;
        }
    }

    /// <summary>The yearly rise in deferment; null where it is the same as in payment.</summary>
    internal Rise? InDeferment
    {
        get => HasRevaluation ? new(Revaluation, RevaluationIndex) : null;
        init
        {
            HasRevaluation = value is not null;
            Revaluation = value?.Rate ?? 0;
            RevaluationIndex = value?.Index ?? 0;
        }
    }

    /// <summary>Null for the fund's.</summary>
    internal Timing? Timing
    {
        get => TimingPlusOne == 0 ? null : (Timing)(TimingPlusOne - 1);
        init => TimingPlusOne = (byte)(value is { } own ? (int)own + 1 : 0);
    }

    /// <summary>The months from the valuation date to the first rise: 0 to 12.</summary>
    internal byte RiseMonth { get; init; } = LegTerm.OnAnniversary;

    internal double OwnPension => IsSpouseOnly ? 0 : Pension;

    internal bool HasSpouse => SpouseFraction > 0;

    /// <summary>The yearly pension that some years of service earn, on today's salary. None is earned after the start.</summary>
    internal double EarnedIn(double years) => YearsAccrual * Math.Min(years, Math.Max(StartAge - Age, 1));

    internal bool HasEndedAfter(double years) => EndAge > 0 && EndAge <= Age + years + 1e-6;

    // The rises are held field by field, which keeps a member small.
    private short EscalationIndex { get; init; }

    private short RevaluationIndex { get; init; }

    private double Revaluation { get; init; }

    private bool HasRevaluation { get; init; }

    private byte TimingPlusOne { get; init; }
}
