using System.Runtime.InteropServices;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;
using MathNet.Numerics.RootFinding;

namespace Longevity.Actuarial.Funds;

/// <summary>What it costs if the members live one year longer.</summary>
/// <param name="QFactor">
/// The multiple of every q that adds a year to the members' life expectancy, averaged by pension.
/// </param>
internal sealed record ExtraYear(double QFactor, double Cost);

/// <summary>The life expectancy of a fund's members, averaged by pension.</summary>
internal sealed class MeanExpectancy(Fund fund, Scenario central)
{
    private readonly LifeTables tables = new(fund, central);
    private readonly Dictionary<WholeLife, double> pensions = [];
    private readonly double[] survival = new double[Lifetime.Horizon];

    public void Add(Member[] members)
    {
        foreach (var person in Person.In(members))
        {
            var life = tables.Of(person) with { Rating = Math.Round(person.First.Rating, 2) };
            foreach (ref readonly var benefit in person.Benefits)
                CollectionsMarshal.GetValueRefOrAddDefault(pensions, life, out _) += benefit.OwnPension;
        }
    }

    /// <summary>
    /// The multiple of q that adds a year. Null when none does, as for members at the end of the table.
    /// </summary>
    public double? FactorForOneMoreYear()
    {
        var total = pensions.Values.Sum();
        if (!(total > 0))
            return null;
        var target = WeightedSum(1) + total;
        return Brent.TryFindRoot(factor => (WeightedSum(factor) - target) / total, 0.01, 1, 1e-9, 100, out var found)
            ? found
            : null;
    }

    private double WeightedSum(double factor) =>
        pensions.Sum(life => life.Value * YearsBegun(life.Key with { Rating = life.Key.Rating * factor }));

    private double YearsBegun(WholeLife life)
    {
        var years = life.Survival(central, fund.AsAt.Year, fund.YearFraction, survival);
        return Kernels.Sum(survival.AsSpan(0, years));
    }
}
