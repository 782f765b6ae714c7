using System.Runtime.CompilerServices;
using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Funds;

/// <summary>
/// The variance of a fund's present value that comes from when each person happens to die, on rates that are known.
/// People are independent, so it is the sum of theirs. Deaths are resolved to the year from the valuation date, which
/// is exact for yearly payments.
/// </summary>
internal sealed class LifetimeVariance(Fund fund, Scenario central)
{
    private readonly SurvivalCurves curves = new(fund, central);
    private readonly PaymentSchedules schedules = new(fund);

    // Survival to each anniversary of the person in hand, and of the spouse.
    private readonly double[] alive = new double[Lifetime.Horizon];
    private readonly double[] spouseAlive = new double[Lifetime.Horizon];
    private double variance;

    public double StandardDeviation => Math.Sqrt(variance);

    public LifetimeVariance Add(Member[] members)
    {
        foreach (var person in Person.In(members))
            variance += Math.Max(Of(person), 0) * IndependentShare(person.First);
        return this;
    }

    // People who were merged die separately: Σp² in place of (Σp)².
    private static double IndependentShare(in Member member) =>
        member.PensionProducts > 0 ? 1 - (2 * member.PensionProducts / (member.Pension * member.Pension)) : 1;

    public double Of(Person person)
    {
        var life = curves.Of(person);
        var spouse = curves.OfSpouse(person);
        var years = Math.Max(life.Years, spouse?.Years ?? 0);
        schedules.Load(person, years);
        life.Survival(alive.AsSpan(0, years));
        var married = person.Spouse is { IsAssumed: true } ? fund.Married : 1;
        if (spouse is null || married == 0)
            return OfOneLife(years);
        spouse.Value.Survival(spouseAlive.AsSpan(0, years));
        return OfCouple(years, married);
    }

    // With X = Σ w(t) 1{alive at t}: E[X²] = Σ p(t) w(t) (w(t) + 2 × the weights before t).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double OfOneLife(int years)
    {
        var own = schedules.Own;
        double mean = 0,
            square = 0,
            before = 0;
        for (var t = 0; t < years; t++)
        {
            var expected = own[t] * alive[t];
            mean += expected;
            square += expected * (own[t] + (2 * before));
            before += own[t];
        }

        return square - (mean * mean);
    }

    // The spouse adds Y = Σ r(t) 1{member dead at t} 1{spouse alive at t}. For s ≤ t, the spouse is paid at both with
    // probability dead(s) × spouse(t); the member at s and the spouse at t with (alive(s) − alive(t)) × spouse(t).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double OfCouple(int years, double married)
    {
        var own = schedules.Own;
        var reversion = schedules.Reversion;

        // Sums over the years before t.
        double ownMean = 0,
            ownCertain = 0,
            widowedCertain = 0;
        double spouseMean = 0,
            ownSquare = 0,
            spouseSquare = 0,
            product = 0;
        for (var t = 0; t < years; t++)
        {
            var toSpouse = reversion[t] * spouseAlive[t];
            var ifWidowed = reversion[t] * (1 - alive[t]);
            ownSquare += own[t] * alive[t] * (own[t] + (2 * ownCertain));
            spouseSquare += toSpouse * (ifWidowed + (2 * widowedCertain));
            product += toSpouse * (ownMean - (alive[t] * ownCertain));
            spouseMean += ifWidowed * spouseAlive[t];
            ownMean += own[t] * alive[t];
            ownCertain += own[t];
            widowedCertain += ifWidowed;
        }

        // The reversion's weights hold the probability of being married, which a square must hold only once.
        var mean = ownMean + spouseMean;
        return ownSquare + (2 * product) + (spouseSquare / married) - (mean * mean);
    }
}
