using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearRegression;
using MathNet.Numerics.Statistics;

namespace Longevity.Actuarial.Numerics;

/// <summary>
/// Stratifies paths after the event, on a score that is known to be standard normal. Each value moves, along the
/// curve that the values follow, to where its score would lie if the scores were spread exactly. So a quantile keeps
/// only the error from what the score does not explain.
/// </summary>
internal sealed class Stratification
{
    public const int FewestPaths = 1_000;

    private const int FewestNeighbours = 20,
        MostNeighbours = 300,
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
        var curve = Curve(scores, values);
        var residuals = values.Zip(scores, (value, score) => value - curve.Evaluate(score)).ToArray();
        if (!(residuals.Variance() < (1 - LeastExplained) * values.Variance()))
            return new(values);
        for (var rank = 0; rank < values.Length; rank++)
            values[rank] = curve.Evaluate(EvenScore(rank, values.Length)) + residuals[rank];
        return new(values) { Strata = new(curve.Differentiate(), residuals) };
    }

    /// <summary>
    /// Each value once it has moved, in the paths' own order. A payoff with a kink follows no cubic, so it must be
    /// taken of the moved values, and not be moved itself.
    /// </summary>
    public static double[] Moved(double[] values, double[] scores)
    {
        var curve = Curve(scores, values);
        var moved = new double[values.Length];
        foreach (var (rank, path) in Enumerable.Range(0, values.Length).OrderBy(path => scores[path]).Index())
            moved[path] = values[path] - curve.Evaluate(scores[path]) + curve.Evaluate(EvenScore(rank, values.Length));
        return moved;
    }

    /// <summary>
    /// Residuals too small to reorder the paths leave a quantile between two of them, and larger ones leave the error of
    /// a count. The true error is under both; this blend of them is within 10% of it for normal residuals.
    /// </summary>
    public double StandardError(double level)
    {
        var share = ((level * residuals.Length) + 0.5) % 1;
        var ofTwoPaths = LocalDeviation(level) * double.Hypot(share, 1 - share);
        return Math.Pow(Math.Pow(ofTwoPaths, -4) + Math.Pow(ErrorOfCount(level), -4), -0.25);
    }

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

    private static Polynomial Curve(double[] scores, double[] values) =>
        Polynomial.Fit(scores, values, Degree, DirectRegressionMethod.NormalEquations);

    private static double EvenScore(int rank, int paths) => Normal.InvCDF(0, 1, (rank + 0.5) / paths);

    // From Gini's mean difference, which is what that variance depends on where the residuals are not normal. Their
    // size and level change quickly in a tail, so each is set against its next few, and a tail has fewer neighbours.
    private double LocalDeviation(double level)
    {
        var beyond = Math.Min(level, 1 - level) * residuals.Length;
        var neighbours = (int)Math.Clamp(beyond, FewestNeighbours, MostNeighbours);
        var first = Math.Clamp((int)(level * residuals.Length) - (neighbours / 2), 0, residuals.Length - neighbours);
        var near = residuals[first..(first + neighbours)];
        var differences =
            from apart in Enumerable.Range(1, 3)
            from pair in near.Zip(near.Skip(apart))
            select Math.Abs(pair.First - pair.Second);
        return differences.Average() * Math.Sqrt(Math.PI) / 2;
    }
}
