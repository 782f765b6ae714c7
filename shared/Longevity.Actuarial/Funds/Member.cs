namespace Longevity.Actuarial.Funds;

/// <summary>A member's terms at the valuation date. It has no name or id, and holds no references, so that millions fit in one array.</summary>
/// <param name="Age">Exact, in years.</param>
/// <param name="Pension">A year's amount at the valuation date.</param>
public readonly record struct Member(Sex Sex, double Age, double Pension)
{
    /// <summary>Payment starts with the first period that begins at or after this age.</summary>
    public double StartAge { get; init; }

    /// <summary>The rise on each anniversary of the valuation date, in deferment too.</summary>
    public double Escalation { get; init; }

    /// <summary>Payments a year: a divisor of 12.</summary>
    public int Frequency { get; init; } = 1;

    /// <summary>The years of the member's own pension that are still certain to be paid once it has started.</summary>
    public double Guarantee { get; init; }

    /// <summary>Multiplies the member's q.</summary>
    public double Rating { get; init; } = 1;

    /// <summary>An index into the fund's segments.</summary>
    public int Segment { get; init; }

    /// <summary>The share of the pension paid while the spouse is alive and the member is not.</summary>
    public double SpouseFraction { get; init; }

    public double SpouseAge { get; init; }

    public Sex SpouseSex { get; init; } = Sex.Other();

    /// <summary>Periods from the valuation date before payment starts. The margin keeps rounding from delaying a start on a birthday.</summary>
    internal int FirstPeriod => (int)Math.Max(0, Math.Ceiling(((StartAge - Age) * Frequency) - 1e-6));

    /// <summary>The periods that begin within the guarantee.</summary>
    internal int GuaranteedPeriods => (int)Math.Ceiling((Guarantee * Frequency) - 1e-6);

    internal bool HasSpouse => SpouseFraction > 0;
}
