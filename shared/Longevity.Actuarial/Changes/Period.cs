using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Changes;

/// <summary>The time from one valuation of a fund to a later one. Either may roll an earlier extract forward.</summary>
internal sealed class Period(Fund opening, Fund closing)
{
    /// <summary>Between the valuation dates.</summary>
    public int Months => RollForward.WholeMonths(opening.Date, closing.Date);

    public double Years => Months / 12.0;

    /// <summary>Between the extracts: the time for which deaths are known.</summary>
    public int MonthsObserved => Math.Clamp(RollForward.WholeMonths(opening.AsAt, closing.AsAt), 0, ToLaterDate.Months);

    /// <summary>Null where they are the valuation dates.</summary>
    public (DateOnly From, DateOnly To)? ExtractDates =>
        (opening.Roll ?? closing.Roll) is null ? null : (opening.AsAt, closing.AsAt);

    /// <summary>The opening curve, as it stands at the later date if interest is earned as it implies.</summary>
    public YieldCurve CarriedInterest => opening.Interest.CarriedForward(Years);

    /// <summary>The earlier members' payments that remain at the later date, valued at it on the opening assumptions.</summary>
    public Fund Remaining => opening with { Date = closing.Date, Interest = CarriedInterest, Roll = ToLaterDate };

    /// <summary>Their payments for the periods that begin between the two dates, with no discounting.</summary>
    public Fund Paid =>
        opening with
        {
            Interest = YieldCurve.Flat(0),
            Roll = new PaidBetween(opening.Roll, ToLaterDate),
        };

    // A valuation of a fresh extract starts its periods anew, and owes nothing for one that has begun.
    private RollForward ToLaterDate =>
        new(opening.AsAt, opening.MonthsRolled + Months) { OwesArrears = closing.Roll is not null };

    private sealed record PaidBetween(RollForward? From, RollForward To) : RollForward(To)
    {
        public override LegTerm Owed(LegTerm term) =>
            (From?.Owed(term) ?? term) with
            {
                End = Math.Min(term.End, To.Owed(term).PeriodsPaid),
            };
    }
}
