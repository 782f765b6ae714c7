namespace Longevity.Actuarial.Funds;

/// <summary>The present value of 1 a year, as weights on survival to each anniversary. A payment between two anniversaries is shared between them.</summary>
internal sealed class PaymentSchedules(Fund fund)
{
    private const int MostKept = 20_000;
    private readonly PaymentCalendar calendar = new(fund);
    private readonly Dictionary<(int Frequency, double Escalation, int FirstPeriod, int Guaranteed), double[]> kept = [];

    /// <summary>The member's own pension. Guaranteed payments depend on survival to its start.</summary>
    public double[] Own(Member member) => Of(member.Frequency, member.Escalation, member.FirstPeriod, member.GuaranteedPeriods);

    /// <summary>The spouse's, which has no deferment and no guarantee.</summary>
    public double[] Reversion(Member member) => Of(member.Frequency, member.Escalation, 0, 0);

    private double[] Of(int frequency, double rate, int firstPeriod, int guaranteed)
    {
        if (kept.TryGetValue((frequency, rate, firstPeriod, guaranteed), out var weights))
            return weights;
        if (kept.Count == MostKept)
            kept.Clear();
        weights = kept[(frequency, rate, firstPeriod, guaranteed)] = new double[Lifetime.Horizon + 1];
        var (escalation, startYear, within) = (calendar.Escalation(rate), firstPeriod / frequency, (double)(firstPeriod % frequency) / frequency);
        for (var period = 0; period < frequency; period++)
        {
            var month = calendar.Month(period, frequency);
            var (discounts, contingent) = (calendar.Discounts(month), Math.Min(PaymentCalendar.FirstYear(firstPeriod + guaranteed, period, frequency), Lifetime.Horizon));
            for (var year = PaymentCalendar.FirstYear(firstPeriod, period, frequency); year < contingent; year++)
            {
                weights[startYear] += (1 - within) * discounts[year] * escalation[year] / frequency;
                weights[startYear + 1] += within * discounts[year] * escalation[year] / frequency;
            }

            Kernels.AddProduct(weights.AsSpan(contingent..^1), (12.0 - month) / 12 / frequency, discounts.AsSpan(contingent), escalation.AsSpan(contingent));
            Kernels.AddProduct(weights.AsSpan(contingent + 1), month / 12.0 / frequency, discounts.AsSpan(contingent), escalation.AsSpan(contingent));
        }

        return weights;
    }
}
