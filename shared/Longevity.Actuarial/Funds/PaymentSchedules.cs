using System.Runtime.CompilerServices;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Funds;

/// <summary>
/// The present value of a person's legs, as weights on survival to each anniversary. A payment between two
/// anniversaries is shared between them.
/// </summary>
internal sealed class PaymentSchedules
{
    private const int MostKept = 20_000;
    private readonly Fund fund;
    private readonly PersonLegs personLegs;
    private readonly DiscountFactors discounts;
    private readonly IndexLevels levels;

    // The key is a leg whose instalment is 1.
    private readonly Memo<Leg, double[]> unitWeights;

    public PaymentSchedules(Fund fund)
    {
        this.fund = fund;
        personLegs = new(fund);
        discounts = fund.Discounts();
        levels = fund.Levels();
        unitWeights = new(MostKept, Weights);
    }

    /// <summary>On the member's survival. Payments that are certain once they start weigh on survival to the start.</summary>
    public double[] Own { get; } = new double[Lifetime.Horizon + 1];

    /// <summary>On the spouse being alive and the member not. They hold the probability that there is a spouse.</summary>
    public double[] Reversion { get; } = new double[Lifetime.Horizon + 1];

    /// <summary>The same for pensions that follow only a death after a start, with the latest start first.</summary>
    public List<LaterReversion> LaterReversions { get; } = [];

    /// <summary>Sets the weights of the first so many anniversaries to those of a person.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(Person person, int years)
    {
        var own = Own.AsSpan(0, years);
        var reversion = Reversion.AsSpan(0, years);
        own.Clear();
        reversion.Clear();
        LaterReversions.Clear();
        foreach (ref readonly var leg in personLegs.Of(person))
        {
            var weights = unitWeights[leg with { Instalment = 1 }];
            if (leg.Term.Contingency == Contingency.SpouseSurvives)
            {
                Kernels.AddScaled(reversion, leg.Instalment * fund.ProbabilityOfSpouse(person), weights);
            }
            else if (leg.Term.Contingency == Contingency.WidowedAfterStart)
            {
                AddLater(
                    leg.Term.NearestStartYear,
                    leg.Instalment * fund.ProbabilityOfSpouse(person),
                    weights.AsSpan(0, years)
                );
            }
            else
            {
                Kernels.AddScaled(own, leg.Instalment, weights);
            }
        }
    }

    private void AddLater(int startYear, double instalment, ReadOnlySpan<double> weights)
    {
        var firstYear = startYear + 1;
        if (firstYear >= weights.Length)
            return;
        var place = LaterReversions.Count(other => other.StartYear > startYear);
        if (place == LaterReversions.Count || LaterReversions[place].StartYear != startYear)
            LaterReversions.Insert(place, new(startYear, new double[weights.Length]));
        Kernels.AddScaled(LaterReversions[place].Weights.AsSpan(firstYear), instalment, weights[firstYear..]);
    }

    private double[] Weights(Leg unit)
    {
        var term = unit.Term;
        var weights = new double[Lifetime.Horizon + 1];
        for (var periodOfYear = 0; periodOfYear < term.Frequency; periodOfYear++)
        {
            var firstYear = term.YearsBefore(term.FirstOwed, periodOfYear);
            var years = term.YearsBefore(term.End, periodOfYear) - firstYear;
            if (years <= 0)
                continue;
            var factors = discounts.InMonth(term.Month(periodOfYear)).Slice(firstYear, years);
            var risen = levels.Of(unit.Growth).AsSpan(firstYear + term.RisesBy(periodOfYear));
            if (term.Contingency == Contingency.MemberReachedStart)
            {
                var value = Kernels.Dot(factors, risen);
                weights[term.StartYear] += (1 - term.StartShareOfYear) * value;
                weights[term.StartYear + 1] += term.StartShareOfYear * value;
                continue;
            }

            var shareOfYear = term.ShareOfYear(periodOfYear);
            Kernels.AddProduct(weights.AsSpan(firstYear, years), 1 - shareOfYear, factors, risen);
            Kernels.AddProduct(weights.AsSpan(firstYear + 1, years), shareOfYear, factors, risen);
        }

        return weights;
    }
}

/// <summary>Weights on the spouse being alive, and on the member having died since one anniversary. None is before it.</summary>
internal readonly record struct LaterReversion(int StartYear, double[] Weights);
