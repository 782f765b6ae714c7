namespace Longevity.Actuarial.Funds;

/// <summary>Values every payment of every member on one scenario. Central values and prescribed stresses use it.</summary>
internal sealed class MemberValuer(Fund fund, Scenario scenario)
{
    private readonly SurvivalCurves curves = new(fund, scenario);
    private readonly PaymentCalendar calendar = new(fund);

    // Expected payments by the month of the year in which they fall, then by year.
    private readonly double[][] flows = [.. Enumerable.Range(0, 13).Select(_ => new double[Lifetime.Horizon])];
    private readonly double[] memberAlive = new double[Lifetime.Horizon], spouseAlive = new double[Lifetime.Horizon], paid = new double[Lifetime.Horizon];

    public FundValue ValueAll()
    {
        var values = Array.ConvertAll(fund.Members, Value);
        var (cashFlows, timeWeighted) = (new double[Lifetime.Horizon], 0.0);
        foreach (var (month, byYear) in flows.Index())
        {
            Kernels.AddScaled(cashFlows, 1, byYear);
            timeWeighted += byYear.Select((flow, year) => flow * calendar.Discounts(month)[year] * (year + (month / 12.0))).Sum();
        }

        var liability = values.Sum();
        return new(values, liability, cashFlows[..(Array.FindLastIndex(cashFlows, flow => flow > 0) + 1)], liability > 0 ? timeWeighted / liability : 0);
    }

    private double Value(Member member)
    {
        if (member.Frequency < 1 || 12 % member.Frequency != 0)
            throw new UnsuitableInputException($"A member is paid {member.Frequency} times a year. Use a divisor of 12.");
        var life = curves.Of(member.Sex, member.Age, member.Rating);
        var spouse = member.HasSpouse ? curves.Of(member.SpouseSex, member.SpouseAge, 1) : default;
        var (start, guaranteeEnd) = (member.FirstPeriod, member.FirstPeriod + member.GuaranteedPeriods);
        var reachesStart = guaranteeEnd > start ? life.At(start / member.Frequency, (double)(start % member.Frequency) / member.Frequency) : 0;
        var years = Math.Max(Math.Max(life.Years, spouse.Years), reachesStart > 0 ? (guaranteeEnd / member.Frequency) + 1 : 0);
        var (escalation, instalment) = (calendar.Escalation(member.Escalation), member.Pension / member.Frequency);
        Span<double> alive = memberAlive.AsSpan(0, years), widowed = spouseAlive.AsSpan(0, years), payments = paid.AsSpan(0, years);
        var value = 0.0;
        for (var period = 0; period < member.Frequency; period++)
        {
            var month = calendar.Month(period, member.Frequency);
            life.Survival(month / 12.0, alive);
            alive.CopyTo(payments);
            payments[..Math.Min(PaymentCalendar.FirstYear(guaranteeEnd, period, member.Frequency), years)].Fill(reachesStart);
            payments[..Math.Min(PaymentCalendar.FirstYear(start, period, member.Frequency), years)].Clear();
            if (member.HasSpouse)
            {
                spouse.Survival(month / 12.0, widowed);
                Kernels.Rescale(alive, 1, -1);
                Kernels.AddProduct(payments, member.SpouseFraction, widowed, alive);
            }

            Kernels.AddProduct(flows[month].AsSpan(0, years), instalment, payments, escalation);
            value += instalment * Kernels.Dot(payments, escalation, calendar.Discounts(month));
        }

        return value;
    }
}
