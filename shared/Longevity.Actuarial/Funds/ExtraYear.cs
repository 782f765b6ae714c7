using MathNet.Numerics.RootFinding;

namespace Longevity.Actuarial.Funds;

/// <summary>What it costs if the members live one year longer.</summary>
/// <param name="QFactor">The multiple of every q that adds a year to the members' life expectancy, averaged by pension.</param>
internal sealed record ExtraYear(double QFactor, double Cost)
{
    /// <summary>Null when no factor adds a whole year, as for members at the end of the table.</summary>
    public static ExtraYear? Of(Fund fund, Scenario central, double bestEstimate)
    {
        var lives = fund.Members.AggregateBy(member => new WholeLife(member.Sex, (int)member.Age, Math.Round(member.Rating, 2)), 0.0, (sum, member) => sum + member.Pension).ToList();
        var (survival, pensions) = (new double[Lifetime.Horizon], lives.Sum(life => life.Value));
        var now = Expectancy(1);
        if (!(pensions > 0) || !Brent.TryFindRoot(factor => Expectancy(factor) - now - 1, 0.01, 1, 1e-9, 100, out var found))
            return null;
        return new(found, fund.Value(central.Map((q, age, year) => found * q[age, year])).Liability - bestEstimate);

        double Expectancy(double factor) => lives.Sum(life =>
            life.Value * TensorPrimitives.Sum<double>(survival.AsSpan(0, (life.Key with { Rating = life.Key.Rating * factor }).Survival(central, fund.Date.Year, fund.YearFraction, survival)))) / pensions;
    }
}
