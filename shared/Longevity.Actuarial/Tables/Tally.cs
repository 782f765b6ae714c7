using Longevity.Actuarial.Populations;

namespace Longevity.Actuarial.Tables;

/// <summary>Actual and expected deaths of some lives, by number and weighted by pension, b.</summary>
/// <param name="SquaredAmountExpected">Σ b² e, which is the variance of the amount that dies.</param>
internal readonly record struct Tally(
    double Deaths,
    double Expected,
    double AmountDied,
    double AmountExpected,
    double SquaredAmountExpected
)
{
    /// <summary>The deaths that put a Poisson count within 5% of its mean 90% of the time.</summary>
    private const double FullCredibility = 1082;

    /// <param name="intensity">The basis's, in that cell.</param>
    public static Tally Of(ExposureSums sums, double intensity) =>
        new(
            sums.Deaths,
            sums.Exposure * intensity,
            sums.AmountDied,
            sums.AmountExposed * intensity,
            sums.SquaredAmountExposed * intensity
        );

    public static Tally Sum(IEnumerable<Tally> tallies) => tallies.Aggregate(default(Tally), (sum, one) => sum + one);

    public static Tally operator +(Tally one, Tally other) =>
        new(
            one.Deaths + other.Deaths,
            one.Expected + other.Expected,
            one.AmountDied + other.AmountDied,
            one.AmountExpected + other.AmountExpected,
            one.SquaredAmountExpected + other.SquaredAmountExpected
        );

    public ActualAgainstExpected ByLives(double confidence) =>
        WithCredibility(ActualAgainstExpected.Of(Deaths, Expected, confidence), FullCredibility);

    /// <summary>
    /// In units of Σb²e / Σbe the amount that dies has the mean and the variance of a Poisson count, so it gets that
    /// count's interval.
    /// </summary>
    public ActualAgainstExpected ByAmounts(double confidence)
    {
        var unit = SquaredAmountExpected / AmountExpected;
        var asCount = ActualAgainstExpected.Of(AmountDied / unit, AmountExpected / unit, confidence);
        return WithCredibility(
            asCount with
            {
                Actual = AmountDied,
                Expected = AmountExpected,
            },
            FullCredibility * Expected * unit / AmountExpected
        );
    }

    // Limited fluctuation.
    private ActualAgainstExpected WithCredibility(ActualAgainstExpected deaths, double threshold)
    {
        var credibility = Math.Min(1, Math.Sqrt(Deaths / threshold));
        return deaths with
        {
            Credibility = credibility,
            CredibleRatio = (credibility * deaths.Ratio) + 1 - credibility,
        };
    }
}
