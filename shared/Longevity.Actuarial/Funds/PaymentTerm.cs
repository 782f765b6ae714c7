namespace Longevity.Actuarial.Funds;

/// <summary>The periods for which a benefit is paid, counted from 0 at the valuation date.</summary>
/// <param name="Frequency">Periods in a year.</param>
/// <param name="First">The first period of the member's own pension.</param>
/// <param name="GuaranteeEnd">
/// Periods from the first to before this one need only that the member reached the first.
/// </param>
/// <param name="End">Neither the member nor the spouse is paid for this period or any later one.</param>
internal readonly record struct PaymentTerm(int Frequency, int First, int GuaranteeEnd, int End)
{
    /// <summary>The whole years before the first period.</summary>
    public int StartYear => First / Frequency;

    /// <summary>The further months before it.</summary>
    public int StartMonth => First % Frequency * 12 / Frequency;

    /// <summary>The same term for a spouse, who has no deferment and no guarantee.</summary>
    public PaymentTerm ForSpouse => this with { First = 0, GuaranteeEnd = 0 };

    /// <summary>Only the periods that begin in so many years.</summary>
    public PaymentTerm Within(int years)
    {
        var end = Math.Min(End, years * Frequency);
        return this with { GuaranteeEnd = Math.Max(First, Math.Min(GuaranteeEnd, end)), End = end };
    }

    /// <summary>
    /// For one period of the year, how many years have it before a period counted from the valuation date.
    /// </summary>
    public int YearsBefore(int period, int periodOfYear) =>
        Math.Min((period - periodOfYear + Frequency - 1) / Frequency, Lifetime.Horizon);
}
