using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Longevity.Actuarial.Changes;

/// <summary>The first three cumulants of a sum over independent lives, such as their deaths.</summary>
internal readonly record struct Chance(double Mean, double Variance, double Third)
{
    // A Poisson count with a higher mean is as good as normal.
    private const double ManyEvents = 10_000;

    public double StandardDeviation => Math.Sqrt(Variance);

    /// <summary>With one more life, whose share of the sum has these values and probabilities.</summary>
    public Chance Plus(params ReadOnlySpan<(double Value, double Probability)> outcomes)
    {
        var mean = 0.0;
        foreach (var (value, probability) in outcomes)
            mean += probability * value;
        var variance = Variance;
        var third = Third;
        foreach (var (value, probability) in outcomes)
        {
            var gap = value - mean;
            variance += probability * gap * gap;
            third += probability * gap * gap * gap;
        }

        return new(Mean + mean, variance, third);
    }

    /// <summary>
    /// The two-sided probability of a sum at least this far from its mean. A few deaths are far from normal, so the sum
    /// is also taken as a scaled and shifted Poisson count with the same cumulants, and the larger answer stands.
    /// </summary>
    public double PValue(double excess)
    {
        if (Variance <= 0)
            return 1;
        var ifNormal = 2 * Normal.CDF(0, 1, -Math.Abs(excess) / StandardDeviation);
        var perEvent = Third / Variance;
        var expected = Variance / (perEvent * perEvent);
        var events = expected + (excess / perEvent);
        if (expected > ManyEvents || events <= -1)
            return ifNormal;
        var atLeast = events <= 0 ? 1 : SpecialFunctions.GammaLowerRegularized(events, expected);
        var atMost = SpecialFunctions.GammaUpperRegularized(events + 1, expected);
        return Math.Clamp(2 * Math.Min(atLeast, atMost), ifNormal, 1);
    }
}
