namespace Longevity.Actuarial.Funds;

/// <summary>
/// A fund's liability when each member and spouse dies at a random time on the path's rates. Its cost grows with the number of
/// members, who must not have been merged. On the central projection it is the expected value.
/// </summary>
/// <param name="Name">Gives this fund its own random numbers.</param>
internal sealed record RandomLifetimes(Fund Fund, string Name) : Measure
{
    private const int MostKept = 2_000;

    internal override RateWindow Window(BasisDomain domain) => Fund.Window(Fund.YoungestAge, Fund.Date.Year, Fund.YearFraction, domain);

    internal override Func<Scenario, double> Valuer()
    {
        var calendar = new PaymentCalendar(Fund);
        var certain = new Dictionary<(int Frequency, double Escalation), double[]>();
        return scenario =>
        {
            if (scenario.Seed?.Stream($"lifetimes/{Name}") is not { } random)
                return Fund.Value(scenario).Liability;
            var (curves, value) = (new SurvivalCurves(Fund, scenario), 0.0);
            foreach (var member in Fund.Members)
            {
                if (certain.Count == MostKept)
                    certain.Clear();
                if (!certain.TryGetValue((member.Frequency, member.Escalation), out var upTo))
                    upTo = certain[(member.Frequency, member.Escalation)] = AnnuitiesCertain(calendar, member);
                value += member.Pension * Draw(member, curves, upTo, random);
            }

            return value;
        };
    }

    // The value of the first 0, 1, 2, … payments.
    private static double[] AnnuitiesCertain(PaymentCalendar calendar, Member member)
    {
        var upTo = new double[(Lifetime.Horizon * member.Frequency) + 1];
        for (var n = 1; n < upTo.Length; n++)
        {
            var (year, period) = Math.DivRem(n - 1, member.Frequency);
            upTo[n] = upTo[n - 1] + (calendar.Escalation(member.Escalation)[year] * calendar.Discounts(calendar.Month(period, member.Frequency))[year] / member.Frequency);
        }

        return upTo;
    }

    // How many periods the life sees begin.
    private static int PeriodsBegun(ExactLife life, int frequency, double draw)
    {
        var (year, high) = (0, life.Years);
        while (high - year > 1)
            (year, high) = life.At((year + high) / 2, 0) > draw ? ((year + high) / 2, high) : (year, (year + high) / 2);
        var period = 1;
        while (period < frequency && life.At(year, (double)period / frequency) > draw)
            period++;
        return (year * frequency) + period;
    }

    private double Draw(Member member, SurvivalCurves curves, double[] upTo, RandomNumbers random)
    {
        var (start, unpaid) = (member.FirstPeriod, Fund.Timing == Timing.Arrears ? 1 : 0);
        var begun = PeriodsBegun(curves.Of(member.Sex, member.Age, member.Rating), member.Frequency, random.Uniform());
        var value = begun > start ? upTo[Math.Max(begun - unpaid, start + member.GuaranteedPeriods)] - upTo[start] : 0;
        if (!member.HasSpouse)
            return value;
        var spouseBegun = PeriodsBegun(curves.Of(member.SpouseSex, member.SpouseAge, 1), member.Frequency, random.Uniform());
        return value + (member.SpouseFraction * (upTo[Math.Max(spouseBegun, begun) - unpaid] - upTo[begun - unpaid]));
    }
}
