using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Economies;

/// <summary>x(t) = (1 − reversion) x(t − 1) + volatility × ε, from x(0) = 0.</summary>
internal sealed record RevertingFactor(double Volatility, double Reversion);

/// <summary>Of one year's three shocks.</summary>
internal sealed record ShockCorrelations(double InterestInflation, double InterestGrowth, double InflationGrowth)
{
    /// <summary>Whether any three shocks can have them: their matrix has no negative determinant.</summary>
    public bool ArePossible =>
        1
            + (2 * InterestInflation * InterestGrowth * InflationGrowth)
            - (InterestInflation * InterestInflation)
            - (InterestGrowth * InterestGrowth)
            - (InflationGrowth * InflationGrowth)
        > -1e-12;

    /// <summary>Cholesky's root, for interest, inflation and growth. A correlation may be perfect.</summary>
    public double[][] Root()
    {
        var ownOfInflation = Math.Sqrt(1 - (InterestInflation * InterestInflation));
        var shared = ownOfInflation > 0 ? (InflationGrowth - (InterestInflation * InterestGrowth)) / ownOfInflation : 0;
        var ownOfGrowth = Math.Sqrt(Math.Max(1 - (InterestGrowth * InterestGrowth) - (shared * shared), 0));
        return
        [
            [1],
            [InterestInflation, ownOfInflation],
            [InterestGrowth, shared, ownOfGrowth],
        ];
    }
}

/// <param name="Premium">The growth assets' expected return over cash.</param>
internal sealed record GaussianModel(
    RevertingFactor Interest,
    RevertingFactor Inflation,
    double GrowthVolatility,
    double Premium,
    ShockCorrelations Correlations
);

/// <summary>One normal factor each for interest and inflation around today's forward rates, and lognormal growth assets.</summary>
internal sealed class GaussianEconomy(GaussianModel model, TodaysCurves today) : IEconomy
{
    private readonly double[][] root = model.Correlations.Root();
    private readonly double[] interestLeft = Powers(1 - model.Interest.Reversion, today.Years);
    private readonly double[] inflationLeft = Powers(1 - model.Inflation.Reversion, today.Years);
    private readonly Markets markets = new(today.Years);

    public Markets CentralFirstYear() =>
        new(today.Years) { Year = 1, Growth = (Math.Exp(today.Forwards[0]) * (1 + model.Premium)) - 1 };

    public IEnumerable<Markets> Path(PathSeed seed)
    {
        var random = seed.Stream("economy");
        var shocks = new double[3];
        var (interest, inflation) = (0.0, 0.0);
        for (var year = 1; year < today.Years; year++)
        {
            Covariance.Draw(root, random, shocks);
            var cash = Math.Exp(today.Forwards[year - 1] + interest);
            var volatility = model.GrowthVolatility;
            var chance = Math.Exp((volatility * shocks[2]) - (volatility * volatility / 2));
            interest = ((1 - model.Interest.Reversion) * interest) + (model.Interest.Volatility * shocks[0]);
            inflation = ((1 - model.Inflation.Reversion) * inflation) + (model.Inflation.Volatility * shocks[1]);

            markets.Year = year;
            markets.Growth = (cash * (1 + model.Premium) * chance) - 1;
            TensorPrimitives.Multiply(
                interestLeft.AsSpan(0, today.Years - year),
                interest,
                markets.Shifts.AsSpan(year)
            );
            SetInflation(year, inflation);
            yield return markets;
        }
    }

    private static double[] Powers(double factor, int count) =>
        [.. Enumerable.Range(0, count).Select(power => Math.Pow(factor, power))];

    // The factor adds to the continuously compounded rate, so the yearly one gains (1 + rate)(exp(factor) − 1).
    private void SetInflation(int year, double factor)
    {
        var surprises = markets.Surprises.AsSpan(year);
        TensorPrimitives.Multiply(inflationLeft.AsSpan(0, surprises.Length), factor, surprises);
        Exponentials.Exp(surprises);
        for (var k = 0; k < surprises.Length; k++)
            surprises[k] = (surprises[k] - 1) * (1 + today.Inflation[year + k]);
    }
}
