using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Funds;

/// <summary>
/// The people of a large fund who each carry so little of its chance that their sum is normal: its mean is their
/// expected value on the path, and its variance that on the central rates.
/// </summary>
/// <param name="Expected">All of their payments, and then those under each cover.</param>
/// <param name="Root">
/// The lower-triangular root of the covariance of those sums. The whole comes first, so no cover changes its draws.
/// </param>
internal sealed record SmallLives(FundLiability[] Expected, double[][] Root)
{
    // No small life's size is more than this share of their variance together. Their sum's skewness is then at most
    // 1/50, which moves a 99.5% point by under 0.02 standard deviations.
    private const double LargestShare = 1.0 / 2_500;

    /// <summary>The benefits to draw one by one, and the rest. A small or concentrated fund has no rest.</summary>
    /// <param name="ratings">It has counted every member.</param>
    public static (Member[] Drawn, SmallLives? Small) Split(
        Fund fund,
        Scenario central,
        RatingNodes ratings,
        params IEnumerable<Cover> covers
    )
    {
        var people = Person.In(fund.Members).ToList();
        var chance = new LifetimeVariance(fund, central);
        var lives = people.ConvertAll(person => new Life(chance.Moments(person)));
        var largest = 0.0;
        var sum = 0.0;
        foreach (var life in lives.OrderBy(life => life.Size))
        {
            sum += life.Variance;
            if (life.Size <= LargestShare * sum)
                largest = life.Size;
        }

        if (largest == 0)
            return (fund.Members, null);
        var small = fund with { Members = Benefits(size => size <= largest) };
        Portion[] portions = [Portion.Whole, .. covers.Select(cover => new Portion(cover))];
        var expected = Array.ConvertAll(portions, portion => Reduce(small.Only(portion), central, ratings));
        return (Benefits(size => size > largest), new(expected, CovarianceRoot(small, central, portions)));

        Member[] Benefits(Func<double, bool> isWanted) =>
            [
                .. people
                    .Where((_, index) => isWanted(lives[index].Size))
                    .SelectMany(person => person.Benefits.ToArray()),
            ];
    }

    /// <summary>Gives the sums on one path after another; with no random numbers, their expected values.</summary>
    public Func<Scenario, RandomNumbers?, double[]> Valuer()
    {
        var valuers = Array.ConvertAll(Expected, expected => expected.Valuer());
        var shocks = new double[valuers.Length];
        var sums = new double[valuers.Length];
        return (scenario, random) =>
        {
            for (var i = 0; i < sums.Length; i++)
            {
                shocks[i] = random?.Normal() ?? 0;
                sums[i] = valuers[i](scenario) + Kernels.Dot(Root[i], shocks);
            }

            return sums;
        };
    }

    private static FundLiability Reduce(Fund part, Scenario central, RatingNodes ratings)
    {
        var value = new MemberValuer(part, central).Value(part.Members).Sum();
        return new FundReducer(part, central, ratings).Add(part.Members).Reduce(value);
    }

    // By Cholesky's method, with Cov(A, B) = (Var(A + B) − Var(A) − Var(B)) / 2. A sum that the earlier ones determine
    // has no shock of its own.
    private static double[][] CovarianceRoot(Fund small, Scenario central, Portion[] portions)
    {
        const double Rounding = 1e-12;
        var variances = Array.ConvertAll(portions, portion => VarianceOf(portion));
        var root = new double[portions.Length][];
        for (var i = 0; i < root.Length; i++)
        {
            root[i] = new double[i + 1];
            for (var j = 0; j < i; j++)
            {
                var covariance = (VarianceOf(portions[i], portions[j]) - variances[i] - variances[j]) / 2;
                var unexplained = covariance - Kernels.Dot(root[j].AsSpan(0, j), root[i]);
                root[i][j] = root[j][j] > 0 ? unexplained / root[j][j] : 0;
            }

            var own = variances[i] - Kernels.Dot(root[i], root[i]);
            root[i][i] = own > Rounding * variances[i] ? Math.Sqrt(own) : 0;
        }

        return root;

        double VarianceOf(params Portion[] some) =>
            new LifetimeVariance(small.Only(some), central).Add(small.Members).Total;
    }

    private readonly struct Life((double Variance, double Third) moments)
    {
        public double Variance { get; } = Math.Max(moments.Variance, 0);

        /// <summary>Variance × max(1, skewness²), so a life is large if its death is unlikely but would matter.</summary>
        public double Size { get; } =
            moments.Variance > 0 ? Math.Max(moments.Variance, Math.Pow(moments.Third / moments.Variance, 2)) : 0;
    }
}
