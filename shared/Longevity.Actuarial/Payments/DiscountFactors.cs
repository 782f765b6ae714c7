using Longevity.Actuarial.Measures;

namespace Longevity.Actuarial.Payments;

/// <summary>A curve's discount factor for each month of each year from the date of the members' ages.</summary>
/// <param name="monthsRolled">From that date to the valuation date, to which the factors discount.</param>
internal sealed class DiscountFactors(YieldCurve interest, int monthsRolled)
{
    /// <summary>Month after month, from 0 to 12, the factor of that month in each year.</summary>
    public double[] All { get; } =
    [
        .. from month in Enumerable.Range(0, 13)
        from year in Enumerable.Range(0, Lifetime.Horizon)
        select interest.Discount(year + ((month - monthsRolled) / 12.0)),
    ];

    /// <summary>By year.</summary>
    public ReadOnlySpan<double> InMonth(int month) => All.AsSpan(month * Lifetime.Horizon, Lifetime.Horizon);
}
