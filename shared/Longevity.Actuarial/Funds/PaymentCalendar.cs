namespace Longevity.Actuarial.Funds;

/// <summary>When a fund pays, with the discount and escalation factors by year from the valuation date.</summary>
internal sealed class PaymentCalendar(Fund fund)
{
    private const int MostKept = 10_000;
    private readonly double[]?[] discounts = new double[13][];
    private readonly Dictionary<double, double[]> escalations = [];

    /// <summary>The first year in which a period of the year is the given period from the valuation date, or later.</summary>
    public static int FirstYear(int firstPeriod, int period, int frequency) => (firstPeriod - period + frequency - 1) / frequency;

    /// <summary>Months from the start of a year to the payment for one of its periods: 0 to 12.</summary>
    public int Month(int period, int frequency) => (period + (fund.Timing == Timing.Arrears ? 1 : 0)) * 12 / frequency;

    public double[] Discounts(int month) => discounts[month] ??= ByYear(year => fund.Interest.Discount(year + (month / 12.0)));

    public double[] Escalation(double rate)
    {
        if (escalations.TryGetValue(rate, out var factors))
            return factors;
        if (escalations.Count == MostKept)
            escalations.Clear();
        return escalations[rate] = ByYear(year => Math.Pow(1 + rate, year));
    }

    private static double[] ByYear(Func<int, double> factor) => [.. Enumerable.Range(0, Lifetime.Horizon).Select(factor)];
}
