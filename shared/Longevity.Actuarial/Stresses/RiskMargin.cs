namespace Longevity.Actuarial.Stresses;

/// <summary>Cost of capital × Σ max(taperᵗ, floor) × SCR(t) / (1 + r)ᵗ⁺¹, for the standard formula's longevity stress.</summary>
internal sealed record RiskMargin(double CostOfCapital, double Taper, double Floor)
{
    /// <summary>The day from which Regulation 2026/269 applies.</summary>
    public static DateOnly ChangeOfRule { get; } = new(2027, 1, 30);

    public static RiskMargin Before2027 { get; } = new(0.06, 1, 0.5);

    /// <summary>The taper is from secondary sources.</summary>
    public static RiskMargin From2027 { get; } = new(0.0475, 0.96, 0.5);

    /// <summary>SCR(t) for t = 0, 1, …: the stress starting at t on the expected survivors, valued at t, counting the members whose liability it raises.</summary>
    public static double[] FutureCapital(Fund fund, Scenario central)
    {
        var (before, after) = (new SurvivalCurves(fund, central), new SurvivalCurves(fund, MortalityStress.Solvency2Longevity.Apply(central, fund.Date.Year)));
        var (schedules, capital) = (new PaymentSchedules(fund), new double[Lifetime.Horizon]);
        double[] alive = new double[Lifetime.Horizon], stressed = new double[Lifetime.Horizon], spouse = new double[Lifetime.Horizon], spouseStressed = new double[Lifetime.Horizon];
        foreach (var member in fund.Members)
        {
            var (life, spouseLife) = (before.Of(member.Sex, member.Age, member.Rating), member.HasSpouse ? before.Of(member.SpouseSex, member.SpouseAge, 1) : default);
            var years = Math.Max(life.Years, spouseLife.Years);
            life.Survival(0, alive.AsSpan(0, years));
            after.Of(member.Sex, member.Age, member.Rating).Survival(0, stressed.AsSpan(0, years));
            if (member.HasSpouse)
            {
                spouseLife.Survival(0, spouse.AsSpan(0, years));
                after.Of(member.SpouseSex, member.SpouseAge, 1).Survival(0, spouseStressed.AsSpan(0, years));
            }

            // Survival stressed from t on is the survival stressed from the start, rescaled at t. So sums from the end give every t in one pass.
            var (pension, reversion) = (schedules.Own(member), schedules.Reversion(member));
            double unstressed = 0, own = 0, widowed = 0, joint = 0;
            for (var t = years - 1; t >= 0; t--)
            {
                var (scale, spouseScale) = (stressed[t] > 0 ? alive[t] / stressed[t] : 0, member.HasSpouse && spouseStressed[t] > 0 ? spouse[t] / spouseStressed[t] : 0);
                capital[t] += member.Pension * Math.Max((scale * own) + (spouseScale * (widowed - (scale * joint))) - unstressed, 0);
                var share = member.SpouseFraction * reversion[t];
                unstressed += (pension[t] * alive[t]) + (share * spouse[t] * (1 - alive[t]));
                (own, widowed, joint) = (own + (pension[t] * stressed[t]), widowed + (share * spouseStressed[t]), joint + (share * spouseStressed[t] * stressed[t]));
            }
        }

        return [.. capital[..(Array.FindLastIndex(capital, amount => amount > 0) + 1)].Select((amount, t) => amount / fund.Interest.Discount(t))];
    }

    public double Value(IEnumerable<double> futureCapital, YieldCurve interest) =>
        CostOfCapital * futureCapital.Select((capital, t) => Math.Max(Math.Pow(Taper, t), Floor) * capital * interest.Discount(t + 1)).Sum();
}
