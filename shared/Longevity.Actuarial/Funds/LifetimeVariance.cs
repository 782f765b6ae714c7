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
        var moments = AboutTheMean(years, married);
        return (Variance(years, married), moments.Third);
    }

    /// <summary>The variance alone.</summary>
    public double Of(Person person)
    {
        var (years, married) = Load(person);
        return Variance(years, married);
    }

    private double Variance(int years, double married) =>
        married == 0 ? OfOneLife(years)
        : schedules.LaterReversions.Count == 0 ? OfCouple(years, married)
        : AboutTheMean(years, married).Second;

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
    private RawMoments AboutTheMean(int years, double married)
    {
        var own = schedules.Own;
        var later = schedules.LaterReversions;
        var gap = -LaterReversionsMean(years);
        for (var t = 0; t < years; t++)
        {
            gap += own[t] * (1 - alive[t]);
            if (married > 0)
                gap -= schedules.Reversion[t] * (1 - alive[t]) * spouseAlive[t];
        }

        // The gap is the member's weights before t, less the mean.
        var toSpouse = default(RawMoments);
        var moments = toSpouse.Plus(gap, 1).AddedTo(default, alive[years - 1]);
        var lost = 0;
        for (var t = years - 1; t >= 0; t--)
        {
            gap -= own[t];

            // A death before a start loses that pension, so the spouse's payments are summed again without it.
            var lastNew = t;
            for (; lost < later.Count && t <= later[lost].StartYear; lost++)
                (toSpouse, lastNew) = (default, years - 1);
            for (var paid = lastNew; married > 0 && paid >= t; paid--)
                toSpouse = toSpouse.Plus(ToSpouse(paid, lost) / married, married * spouseAlive[paid]);
            var dies = (t == 0 ? 1 : alive[t - 1]) - alive[t];
            moments = toSpouse.Plus(gap, 1).AddedTo(moments, dies);
        }

        return moments;
    }

    private double ToSpouse(int year, int laterOnesLost)
    {
        var weight = schedules.Reversion[year];
        for (var i = laterOnesLost; i < schedules.LaterReversions.Count; i++)
            weight += schedules.LaterReversions[i].Weights[year];
        return weight;
    }

    private double LaterReversionsMean(int years)
    {
        var mean = 0.0;
        foreach (var (startYear, weights) in schedules.LaterReversions)
        {
            for (var t = startYear; t < years; t++)
                mean += weights[t] * (alive[startYear] - alive[t]) * spouseAlive[t];
        }

        return mean;
    }

    private readonly record struct RawMoments(double First, double Second, double Third)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public RawMoments AddedTo(RawMoments sum, double probability) =>
            new(
                sum.First + (probability * First),
                sum.Second + (probability * Second),
                sum.Third + (probability * Third)
            );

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
