using Longevity.Actuarial.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Longevity.Actuarial.Ratings;

/// <summary>The lives of one sex, class and age.</summary>
/// <param name="Expected">Their deaths on the underlying basis.</param>
internal readonly record struct RatedCell(Sex Sex, int Class, int Age, double Deaths, double Expected);

/// <param name="Root">The lower-triangular root of the estimates' asymptotic covariance.</param>
internal sealed record FactorEstimates(double[] Beta, double[][] Root)
{
    public double StandardError(int term) => Kernels.Norm(Root[term]);
}

/// <summary>The likelihood-ratio test of a factor, against the same model without it.</summary>
internal sealed record FactorTest(double Statistic, int DegreesOfFreedom, double PValue);

/// <summary>Deaths are Poisson with mean expected × exp(β · z). The fit is by Newton's method.</summary>
internal sealed class FactorRegression
{
    private const int MostIterations = 100;
    private const double Converged = 1e-10,
        LongestStep = 1;

    private readonly IReadOnlyList<FactorTerm> terms;
    private readonly List<(RatedCell Cell, (int Term, double Value)[] Z)> rows;

    public FactorRegression(FactorDesign design, IEnumerable<RatedCell> cells)
    {
        terms = design.Terms();
        rows = [.. cells.Select(cell => (cell, Covariates(cell)))];

        (int, double)[] Covariates(RatedCell cell)
        {
            var share = design.ShareAt(cell.Age);
            var flat = design.TermsOf(cell.Sex, cell.Class).Select(term => (term, share));
            return design.Slope is null
                ? [.. flat]
                : [.. flat, (terms.Count - 1, share * design.YearsFromCentre(cell.Age))];
        }
    }

    /// <summary>Null if the likelihood has no maximum, as when some combination of values has no deaths.</summary>
    public FactorEstimates? Fit()
    {
        if (Maximise(without: null) is not { } beta)
            return null;
        var information = ScoreAndInformation(beta).Information.ToRowArrays();
        double[][] lower = [.. information.Select((row, i) => row[..(i + 1)])];
        return Covariance.RootOfInverse(lower) is { } root ? new(beta, root) : null;
    }

    public FactorTest Test(string factor, FactorEstimates estimates)
    {
        var smaller = Maximise(factor) ?? throw new CalculationException($"The fit without '{factor}' has no optimum.");
        var statistic = Math.Max(2 * (LogLikelihood(estimates.Beta) - LogLikelihood(smaller)), 0);
        var freedom = terms.Count(term => term.Factor == factor);
        return new(statistic, freedom, 1 - ChiSquared.CDF(freedom, statistic));
    }

    /// <summary>
    /// The first term that earlier ones explain to within a share of its weighted variation, and their factors.
    /// </summary>
    public (FactorTerm Term, List<string> Others)? FirstRepeat(double shareLeft)
    {
        var information = ScoreAndInformation(new double[terms.Count]).Information;
        for (var term = 1; term < terms.Count; term++)
        {
            var shared = information.Column(term, 0, term);
            var onEarlier = information.SubMatrix(0, term, 0, term).Solve(shared);
            var left = information[term, term] - (shared * onEarlier);
            var aboutMean = information[term, term] - (shared[0] * shared[0] / information[0, 0]);
            if (left > Math.Max(shareLeft * aboutMean, 1e-12 * information[term, term]))
                continue;
            var largest = onEarlier.AbsoluteMaximum();
            var others = terms.Take(term).Where((_, earlier) => Math.Abs(onEarlier[earlier]) > 0.3 * largest);
            return (
                terms[term],
                [
                    .. others
                        .Select(other => other.Factor)
                        .OfType<string>()
                        .Where(other => other != terms[term].Factor)
                        .Distinct(),
                ]
            );
        }

        return null;
    }

    private double[]? Maximise(string? without)
    {
        var beta = new double[terms.Count];
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var (score, information) = ScoreAndInformation(beta);
            foreach (var (held, _) in terms.Index().Where(term => without is not null && term.Item.Factor == without))
            {
                information.ClearRow(held);
                information.ClearColumn(held);
                information[held, held] = 1;
                score[held] = 0;
            }

            var step = information.Solve(score);
            var length = step.AbsoluteMaximum();
            if (!double.IsFinite(step.Sum()))
                return null;
            Kernels.AddScaled(beta, Math.Min(1, LongestStep / length), step.ToArray());
            if (length < Converged)
                return beta;
        }

        return null;
    }

    private (Vector<double> Score, Matrix<double> Information) ScoreAndInformation(double[] beta)
    {
        var score = Vector<double>.Build.Dense(terms.Count);
        var information = Matrix<double>.Build.Dense(terms.Count, terms.Count);
        foreach (var (cell, z) in rows)
        {
            var mean = cell.Expected * Math.Exp(Predictor(beta, z));
            foreach (var (term, value) in z)
            {
                score[term] += (cell.Deaths - mean) * value;
                foreach (var (other, otherValue) in z)
                    information[term, other] += mean * value * otherValue;
            }
        }

        return (score, information);
    }

    // Without its constants.
    private double LogLikelihood(double[] beta) =>
        rows.Sum(row =>
        {
            var predictor = Predictor(beta, row.Z);
            return (row.Cell.Deaths * predictor) - (row.Cell.Expected * Math.Exp(predictor));
        });

    private static double Predictor(double[] beta, (int Term, double Value)[] z) =>
        z.Sum(one => beta[one.Term] * one.Value);
}
