namespace Longevity.Actuarial.Funds;

/// <summary>Values every payment of every member on one scenario. Central values and prescribed stresses use it.</summary>
internal sealed class MemberValuer(Fund fund, Scenario scenario)
{
    private readonly SurvivalCurves curves = new(fund, scenario);
    private readonly PaymentCalendar calendar = new(fund);
    private readonly double[] cashFlows = new double[Lifetime.Horizon];
    private readonly double[] memberAlive = new double[Lifetime.Horizon], spouseAlive = new double[Lifetime.Horizon], paid = new double[Lifetime.Horizon];

    public FundValue ValueAll()
    {
        var values = Array.ConvertAll(fund.Members, Value);
        return new(values, cashFlows[..(Array.FindLastIndex(cashFlows, flow => flow > 0) + 1)]);
    }

    private double Value(Member member)
    {
        var life = curves.Of(member.Sex, member.Age, 1);
        var spouse = member.HasSpouse ? curves.Of(member.SpouseSex, member.SpouseAge, 1) : default;
        var years = Math.Max(life.Years, spouse.Years);
        var escalation = calendar.Escalation(member.Escalation);
        var instalment = member.Pension / member.Frequency;
        Span<double> alive = memberAlive.AsSpan(0, years), widowed = spouseAlive.AsSpan(0, years), payments = paid.AsSpan(0, years);
        var value = 0.0;
        for (var period = 0; period < member.Frequency; period++)
        {
            var month = calendar.Month(period, member.Frequency);
            life.Survival(month / 12.0, alive);
            alive.CopyTo(payments);
            payments[..Math.Min(PaymentCalendar.FirstYear(member.FirstPeriod, period, member.Frequency), years)].Clear();
            if (member.HasSpouse)
            {
                spouse.Survival(month / 12.0, widowed);
                Kernels.Rescale(alive, 1, -1);
                Kernels.AddProduct(payments, member.SpouseFraction, widowed, alive);
            }

            Kernels.AddProduct(cashFlows.AsSpan(0, years), instalment, payments, escalation);
            value += instalment * Kernels.Dot(payments, escalation, calendar.Discounts(month));
        }

        return value;
    }
}
