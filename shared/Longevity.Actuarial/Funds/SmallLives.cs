using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Funds;

/// <summary>
/// The people of a large fund who each carry so little of its chance that their sum is normal: its mean is their
/// expected value on the path, and its variance that on the central rates.
/// </summary>
internal sealed record SmallLives(FundLiability Expected, double StandardDeviation)
{
    // No small life's size is more than this share of their variance together. Their sum's skewness is then at most
    // 1/50, which moves a 99.5% point by under 0.02 standard deviations.
    private const double LargestShare = 1.0 / 2_500;

    /// <summary>The benefits to draw one by one, and the rest. A small or concentrated fund has no rest.</summary>
    /// <param name="ratings">It has counted every member.</param>
    public static (Member[] Drawn, SmallLives? Small) Split(Fund fund, Scenario central, RatingNodes ratings)
    {
        var people = Person.In(fund.Members).ToList();
        var chance = new LifetimeVariance(fund, central);
        var lives = people.ConvertAll(person => new Life(chance.Moments(person)));
        var largest = 0.0;
        var variance = 0.0;
        var sum = 0.0;
        foreach (var life in lives.OrderBy(life => life.Size))
        {
            sum += life.Variance;
            if (life.Size <= LargestShare * sum)
            {
                largest = life.Size;
                variance = sum;
            }
        }

        if (variance == 0)
            return (fund.Members, null);
        var small = Benefits(size => size <= largest);
        var terms = fund with { Members = [] };
        var expected = new FundReducer(terms, central, ratings)
            .Add(small)
            .Reduce(new MemberValuer(terms, central).Value(small).Sum());
        return (Benefits(size => size > largest), new(expected, Math.Sqrt(variance)));

        Member[] Benefits(Func<double, bool> isWanted) =>
            [
                .. people
                    .Where((_, index) => isWanted(lives[index].Size))
                    .SelectMany(person => person.Benefits.ToArray()),
            ];
    }

    private readonly struct Life((double Variance, double Third) moments)
    {
        public double Variance { get; } = Math.Max(moments.Variance, 0);

        /// <summary>Variance × max(1, skewness²), so a life is large if its death is unlikely but would matter.</summary>
        public double Size { get; } =
            moments.Variance > 0 ? Math.Max(moments.Variance, Math.Pow(moments.Third / moments.Variance, 2)) : 0;
    }
}
