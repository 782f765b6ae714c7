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

    public double Total => variance;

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

    /// <summary>The second and third central moments of one person's present value.</summary>
    public (double Variance, double Third) Moments(Person person)
    {
        var (years, married) = Load(person);
        return (Variance(years, married), ThirdMoment(years, married));
    }

    private double Of(Person person)
    {
        var (years, married) = Load(person);
        return Variance(years, married);
    }

    private double Variance(int years, double married) => married == 0 ? OfOneLife(years) : OfCouple(years, married);

    // Takes a person in hand, and gives the years that matter and the probability of having a spouse.
    private (int Years, double Married) Load(Person person)
    {
        var life = curves.Of(person);
        var spouse = curves.OfSpouse(person);
        var years = Math.Max(life.Years, spouse?.Years ?? 0);
        schedules.Load(person, years);
        life.Survival(alive.AsSpan(0, years));
        if (spouse is null)
            return (years, 0);
        spouse.Value.Survival(spouseAlive.AsSpan(0, years));
        return (years, fund.ProbabilityOfSpouse(person));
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

    // Sums over the first anniversary t that the member misses, from the last back. The value is then the member's
    // weights before t, and what the spouse is paid from t on.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ThirdMoment(int years, double married)
    {
        var own = schedules.Own;
        var reversion = schedules.Reversion;
        var gap = 0.0;
        for (var t = 0; t < years; t++)
        {
            gap += own[t] * (1 - alive[t]);
            if (married > 0)
                gap -= reversion[t] * (1 - alive[t]) * spouseAlive[t];
        }

        // The gap is the member's weights before t, less the mean.
        var toSpouse = default(RawMoments);
        var third = alive[years - 1] * toSpouse.Plus(gap, 1).Third;
        for (var t = years - 1; t >= 0; t--)
        {
            gap -= own[t];
            if (married > 0)
                toSpouse = toSpouse.Plus(reversion[t] / married, married * spouseAlive[t]);
            var dies = (t == 0 ? 1 : alive[t - 1]) - alive[t];
            third += dies * toSpouse.Plus(gap, 1).Third;
        }

        return third;
    }

    private readonly record struct RawMoments(double First, double Second, double Third)
    {
        /// <summary>By the binomial theorem, for an amount that is added whenever anything is paid at all.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public RawMoments Plus(double amount, double probability)
        {
            var square = amount * amount;
            return new(
                First + (amount * probability),
                Second + (2 * amount * First) + (square * probability),
                Third + (3 * amount * Second) + (3 * square * First) + (square * amount * probability)
            );
        }
    }
}
