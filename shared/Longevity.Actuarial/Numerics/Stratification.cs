using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using MathNet.Numerics.Statistics;

namespace Longevity.Actuarial.Numerics;

/// <summary>
/// Stratifies paths after the event, on a score that is known to be standard normal. Each value moves, along the
/// curve that the values follow, to where its score would lie if the scores were spread exactly. So a quantile keeps
/// only the error from what the score does not explain.
/// </summary>
internal sealed class Stratification
{
    private const int FewestPaths = 1_000,
        Neighbours = 150,
        Degree = 3;

    // Of the variance. Below it little is gained, and the formula for the error is not to be trusted.
    private const double LeastExplained = 0.8;

    private readonly Polynomial slope;

    // What the curve leaves of each value, in order of score.
    private readonly double[] residuals;

    private Stratification(Polynomial slope, double[] residuals)
    {
        this.slope = slope;
        this.residuals = residuals;
    }

    /// <summary>The plain sample, if the paths are few or the scores explain too little.</summary>
    public static Sample Of(double[] values, double[] scores)
    {
        if (values.Length < FewestPaths || !Array.TrueForAll(values, double.IsFinite))
            return new(values);
        scores = [.. scores];
        values = [.. values];
        Array.Sort(scores, values);
        var curve = Polynomial.Fit(
            scores,
            values,
            Degree,
            MathNet.Numerics.LinearRegression.DirectRegressionMethod.NormalEquations
        );
        var residuals = values.Zip(scores, (value, score) => value - curve.Evaluate(score)).ToArray();
        if (!(residuals.Variance() < (1 - LeastExplained) * values.Variance()))
            return new(values);
        for (var rank = 0; rank < values.Length; rank++)
            values[rank] = curve.Evaluate(Normal.InvCDF(0, 1, (rank + 0.5) / values.Length)) + residuals[rank];
        return new(values) { Strata = new(curve.Differentiate(), residuals) };
    }

    /// <summary>Residuals too small to reorder the paths leave a quantile between two of them.</summary>
    public double StandardError(double level) =>
        Math.Min(ErrorOfCount(level), LocalDeviation(level) * Math.Sqrt(2.0 / 3));

    /// <summary>
    /// The count below a quantile varies only among the paths that their residuals can carry across it. For normal
    /// residuals its variance, for each path, is twice Owen's T.
    /// </summary>
    public double ErrorOfCount(double level)
    {
        var z = Normal.InvCDF(0, 1, level);
        var noise = LocalDeviation(level);
        var rise = Math.Abs(slope.Evaluate(z));
        var total = double.Hypot(rise, noise);
        var reach = noise / Math.Sqrt((total * total) + (rise * rise));
        var twiceOwensT =
            reach > 0
                ? SimpsonRule.IntegrateComposite(
                    x => Math.Exp(-z * z * (1 + (x * x)) / 2) / (1 + (x * x)),
                    0,
                    reach,
                    16
                ) / Math.PI
                : 0;
        return Math.Sqrt(twiceOwensT / residuals.Length) * total / Normal.PDF(0, 1, z);
    }

    // From Gini's mean difference, which is what that variance depends on where the residuals are not normal.
    private double LocalDeviation(double level)
    {
        var first = Math.Clamp((int)(level * residuals.Length) - (Neighbours / 2), 0, residuals.Length - Neighbours);
        var near = residuals[first..(first + Neighbours)].Order();
        var differences = near.Select((residual, rank) => residual * ((2 * rank) - Neighbours + 1)).Sum();
        return Math.Sqrt(Math.PI) * differences / (Neighbours * (Neighbours - 1.0));
    }
}
