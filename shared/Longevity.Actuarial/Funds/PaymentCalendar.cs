using Longevity.Actuarial.Measures;

namespace Longevity.Actuarial.Funds;

/// <summary>When a fund pays, with the discount and growth factors by year from the valuation date.</summary>
internal sealed class PaymentCalendar(Fund fund)
{
    private const int MostKept = 10_000;
    private readonly Dictionary<Growth, double[]> growths = [];

    /// <summary>Month after month, from 0 to 12, the discount factor of that month in each year.</summary>
    public double[] AllDiscounts { get; } =
    [
        .. from month in Enumerable.Range(0, 13)
        from year in Enumerable.Range(0, Lifetime.Horizon)
        select fund.Interest.Discount(year + (month / 12.0)),
    ];

    /// <summary>Months from the start of a year to the payment for one of its periods: 0 to 12.</summary>
    public int Month(int period, int frequency) => (period + (fund.Timing == Timing.Arrears ? 1 : 0)) * 12 / frequency;

    public ReadOnlySpan<double> Discounts(int month) => AllDiscounts.AsSpan(month * Lifetime.Horizon, Lifetime.Horizon);

    /// <summary>What 1 at the valuation date has risen to in each year.</summary>
    public double[] Factors(Growth growth)
    {
        if (growths.TryGetValue(growth, out var factors))
            return factors;
        if (growths.Count == MostKept)
            growths.Clear();
        factors = new double[Lifetime.Horizon];
        factors[0] = 1;
        for (var year = 1; year < factors.Length; year++)
        {
            var rise = year <= growth.YearsDeferred ? growth.Revaluation : growth.Escalation;
            factors[year] =
                factors[year - 1] * (1 + (rise.Index == 0 ? rise.Rate : fund.Indices[rise.Index - 1].RiseOn(year)));
        }

        return growths[growth] = factors;
    }
}
