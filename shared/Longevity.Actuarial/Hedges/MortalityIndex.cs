using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Stresses;

namespace Longevity.Actuarial.Hedges;

/// <summary>
/// What a forward settles on, so many years after the valuation date. A year from that date blends the two calendar
/// years that it straddles, as a fund's does.
/// </summary>
internal abstract record MortalityIndex(Sex Sex, int Maturity, int Year, double YearFraction) : Measure
{
    /// <summary>1 if it rises when people live longer, and −1 if it falls.</summary>
    public abstract int Direction { get; }

    protected int LastYear => Year + Maturity - (YearFraction > 0 ? 0 : 1);

    /// <summary>
    /// Its value under a stress. The first year's addition turns calendar years into those from the date.
    /// </summary>
    /// <param name="rates">Already stressed, but for that addition.</param>
    public double Under(MortalityStress stress, Scenario rates) =>
        stress.FirstYearAddition == 0
            ? Value(rates)
            : (this with { YearFraction = 0 }).Value(stress.WithAddition(rates, Year, YearFraction));

    /// <summary>For each anniversary before maturity, its change if every q is multiplied from then on.</summary>
    public double[] ChangesFromEachYear(Basis basis, double factor)
    {
        var central = basis.Paths(Window(basis.Domain)).Central();
        var unstressed = Value(central);
        return [.. Enumerable.Range(0, Maturity).Select(start => StressedFrom(start) - unstressed)];

        double StressedFrom(int start) =>
            On(
                (age, t) =>
                {
                    var q = Rate(central, age, t);
                    return t >= start && q < 1 ? Math.Min(factor * q, 1) : q;
                }
            );
    }

    internal override Func<Scenario, double> Valuer() => scenario => On((age, t) => Rate(scenario, age, t));

    /// <param name="q">By age, and by whole years since the valuation date.</param>
    protected abstract double On(Func<int, int, double> q);

    private double Rate(Scenario scenario, int age, int t)
    {
        var q = scenario[Sex];
        if (age >= q.Ages.Last)
            return 1;
        return YearFraction == 0 ? q[age, Year + t] : double.Lerp(q[age, Year + t], q[age, Year + t + 1], YearFraction);
    }
}

/// <summary>The simple mean of q over some ages, in the year that ends at maturity.</summary>
internal sealed record MeanRateIndex(Sex Sex, AgeRange Ages, int Maturity, int Year, double YearFraction)
    : MortalityIndex(Sex, Maturity, Year, YearFraction)
{
    public override int Direction => -1;

    internal override RateWindow Window(BasisDomain domain) =>
        RateWindow.Rectangle(Ages.First, new(Year + Maturity - 1, LastYear));

    protected override double On(Func<int, int, double> q) => Ages.Each().Average(age => q(age, Maturity - 1));
}

/// <summary>The share of lives of an age at the valuation date who survive to maturity.</summary>
internal sealed record SurvivorIndex(Sex Sex, int Age, int Maturity, int Year, double YearFraction)
    : MortalityIndex(Sex, Maturity, Year, YearFraction)
{
    public override int Direction => 1;

    internal override RateWindow Window(BasisDomain domain) =>
        RateWindow.Union(
            Enumerable
                .Range(Year, YearFraction > 0 ? 2 : 1)
                .Select(start => RateWindow.Cohorts(Age, start, Age + Maturity - 1))
        );

    protected override double On(Func<int, int, double> q)
    {
        var alive = 1.0;
        for (var t = 0; t < Maturity; t++)
            alive *= 1 - q(Age + t, t);
        return alive;
    }
}
