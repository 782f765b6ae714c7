using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;

namespace Longevity.Actuarial.Stresses;

/// <summary>
/// The risk margin's SCR(t) for t = 0, 1, …: the standard formula's longevity stress starting at t on the expected
/// survivors, valued at t, counting the people whose liability it raises.
/// </summary>
internal sealed class FutureCapital(Fund fund, Scenario central)
{
    private readonly SurvivalCurves before = new(fund, central);
    private readonly SurvivalCurves after = new(
        fund,
        central,
        MortalityStress.Solvency2Longevity.Apply(central, fund.Date.Year)
    );
    private readonly PaymentSchedules schedules = new(fund);

    // Survival to each anniversary of the person in hand, and of the spouse.
    private readonly double[] alive = new double[Lifetime.Horizon];
    private readonly double[] stressed = new double[Lifetime.Horizon];
    private readonly double[] spouse = new double[Lifetime.Horizon];
    private readonly double[] spouseStressed = new double[Lifetime.Horizon];

    // In today's money: what the stress adds for the person in hand, and the sum of those that are losses.
    private readonly double[] changes = new double[Lifetime.Horizon];
    private readonly double[] capital = new double[Lifetime.Horizon];

    public FutureCapital Add(Member[] members)
    {
        foreach (var person in Person.In(members))
        {
            var years = LoadSurvival(person);
            schedules.Load(person, years);
            Array.Clear(changes);
            AddChanges(years);
            foreach (var later in schedules.LaterReversions)
                AddChanges(later, years);
            for (var t = 0; t < years; t++)
                capital[t] += Math.Max(changes[t], 0);
        }

        return this;
    }

    /// <summary>In the money of each anniversary, up to the last that has any.</summary>
    public double[] ByYear() => [.. PresentValues().Select((amount, t) => amount / fund.Interest.Discount(t))];

    /// <summary>The same in today's money.</summary>
    public double[] PresentValues()
    {
        // The anniversaries of a later valuation date lie between those of the extract. Until the first of them, the
        // stress starts at that date.
        var (passed, months) = Math.DivRem(fund.MonthsRolled, 12);
        var years = Array.FindLastIndex(capital, amount => amount > 0) + 1 - passed;
        return
        [
            .. Enumerable
                .Range(passed, Math.Max(years, 0))
                .Select(t =>
                    t == passed || months == 0 ? capital[t] : double.Lerp(capital[t], capital[t + 1], months / 12.0)
                ),
        ];
    }

    private int LoadSurvival(Person person)
    {
        var life = before.Of(person);
        var spouseLife = before.OfSpouse(person);
        var years = Math.Max(life.Years, spouseLife?.Years ?? 0);
        life.Survival(alive.AsSpan(0, years));
        after.Of(person).Survival(stressed.AsSpan(0, years));
        spouse.AsSpan(0, years).Clear();
        spouseStressed.AsSpan(0, years).Clear();
        spouseLife?.Survival(spouse.AsSpan(0, years));
        after.OfSpouse(person)?.Survival(spouseStressed.AsSpan(0, years));
        return years;
    }

    // Survival stressed from t on is the survival stressed from the start, rescaled at t. So sums from the end give
    // every t in one pass.
    private void AddChanges(int years)
    {
        // The values of the payments after t: unstressed, then stressed from the start for the member, the spouse and
        // both.
        double unstressed = 0,
            own = 0,
            widowed = 0,
            joint = 0;
        for (var t = years - 1; t >= 0; t--)
        {
            var (scale, spouseScale) = ScalesAt(t);
            var stressedFromNow = (scale * own) + (spouseScale * (widowed - (scale * joint)));
            changes[t] += stressedFromNow - unstressed;

            var pension = schedules.Own[t];
            var reversion = schedules.Reversion[t];
            unstressed += (pension * alive[t]) + (reversion * spouse[t] * (1 - alive[t]));
            own += pension * stressed[t];
            widowed += reversion * spouseStressed[t];
            joint += reversion * spouseStressed[t] * stressed[t];
        }
    }

    private void AddChanges(LaterReversion later, int years)
    {
        var (start, weights) = later;
        double unstressed = 0,
            widowed = 0,
            joint = 0;
        for (var t = years - 1; t >= 0; t--)
        {
            var (scale, spouseScale) = ScalesAt(t);
            var reachesStart = start <= t ? alive[start] : scale * stressed[start];
            changes[t] += (spouseScale * ((reachesStart * widowed) - (scale * joint))) - unstressed;
            unstressed += weights[t] * spouse[t] * (alive[start] - alive[t]);
            widowed += weights[t] * spouseStressed[t];
            joint += weights[t] * spouseStressed[t] * stressed[t];
        }
    }

    private (double Member, double Spouse) ScalesAt(int t) =>
        (stressed[t] > 0 ? alive[t] / stressed[t] : 0, spouseStressed[t] > 0 ? spouse[t] / spouseStressed[t] : 0);
}
