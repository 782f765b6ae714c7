using Longevity.Actuarial.Numerics;
using MathNet.Numerics.Distributions;

namespace Longevity.Actuarial.Danish;

/// <summary>One likelihood-ratio test at the 5% level.</summary>
internal sealed record HypothesisTest(
    string Hypothesis,
    string Against,
    double Statistic,
    int DegreesOfFreedom,
    double PValue,
    bool Accepted
);

/// <param name="Betas">Under the last hypothesis accepted, or the full model's.</param>
internal sealed record CompanyFit(double[] Betas, double[] FullBetas, IReadOnlyList<HypothesisTest> Tests);

/// <summary>
/// A company's mortality against the benchmark: a Poisson regression and a sequence of tests (Jarner and Møller,
/// appendix A.1).
/// </summary>
internal static class CompanyRegression
{
    private static readonly string[] Hypotheses = ["β1 = β2 = β3 = 0", "β2 = β3 = 0", "β3 = 0", "the full model"];

    /// <summary>
    /// Equation 33, counting from 0: one up to age 40, 60 or 80, falling to nothing over the next 20 years.
    /// </summary>
    public static double Regressor(int index, int age) => Math.Clamp((60 + (20 * index) - age) / 20.0, 0, 1);

    /// <summary>Company over benchmark mortality.</summary>
    public static double Ratio(double[] betas, int age) =>
        Math.Exp((betas[0] * Regressor(0, age)) + (betas[1] * Regressor(1, age)) + (betas[2] * Regressor(2, age)));

    /// <summary>
    /// Null if the likelihood has no maximum. A regressor that is zero at every age with exposure keeps a β of zero,
    /// and is not tested.
    /// </summary>
    /// <param name="deaths">By age from 0, summed over the years.</param>
    /// <param name="expected">The same on the benchmark.</param>
    public static CompanyFit? Fit(double[] deaths, double[] expected, bool withTests)
    {
        var youngest = Array.FindIndex(expected, value => value > 0);
        var first = Enumerable.Range(0, 3).Count(index => youngest < 0 || Regressor(index, youngest) == 0);

        // Model n has the β before the n-th free.
        var models = Enumerable
            .Range(0, 4)
            .Select(count => Maximise(deaths, expected, first, Math.Max(count, first)))
            .ToArray();
        if (Array.Exists(models, model => model is null))
            return null;
        var tests = new List<HypothesisTest>();
        var chosen = 3;
        if (withTests && first < 3 && Accepts(0, 3))
            chosen = 0;
        while (withTests && chosen > first && Accepts(chosen - 1, chosen))
            chosen--;
        return new(models[chosen]!.Value.Betas, models[3]!.Value.Betas, tests);

        bool Accepts(int smaller, int larger)
        {
            var statistic = Math.Max(
                2 * (models[larger]!.Value.LogLikelihood - models[smaller]!.Value.LogLikelihood),
                0
            );
            var freedom = larger - Math.Max(smaller, first);
            var p = 1 - ChiSquared.CDF(freedom, statistic);
            tests.Add(new(Hypotheses[smaller], Hypotheses[larger], statistic, freedom, p, p > 0.05));
            return p > 0.05;
        }
    }

    private static (double[] Betas, double LogLikelihood)? Maximise(
        double[] deaths,
        double[] expected,
        int first,
        int end
    )
    {
        double[] betas = new double[3],
            step = new double[end - first];
        var information = new SymmetricMatrix(step.Length);
        for (var iteration = 0; iteration < 40; iteration++)
        {
            var logLikelihood = Differentiate(deaths, expected, betas, first, step, information);

            if (!information.Factorise())
                return null;
            information.Solve(step);
            var length = Math.Sqrt(Kernels.Dot(step, step));
            if (length < 1e-9)
                return (betas, logLikelihood);
            Kernels.AddScaled(betas.AsSpan(first, step.Length), Math.Min(1, 1 / length), step);
        }

        return null;
    }

    // Gives the Poisson log-likelihood, and writes its score and information for the β from the first free one.
    private static double Differentiate(
        double[] deaths,
        double[] expected,
        double[] betas,
        int first,
        double[] score,
        SymmetricMatrix information
    )
    {
        var logLikelihood = 0.0;
        information.Clear();
        Array.Clear(score);
        for (var age = 0; age < expected.Length; age++)
        {
            var ratio = Ratio(betas, age);
            var fitted = expected[age] * ratio;
            logLikelihood += (deaths[age] * Math.Log(ratio)) - fitted;
            for (var i = 0; i < score.Length; i++)
            {
                var regressor = Regressor(first + i, age);
                score[i] += (deaths[age] - fitted) * regressor;
                for (var j = 0; j <= i; j++)
                    information[i, j] += fitted * regressor * Regressor(first + j, age);
            }
        }

        return logLikelihood;
    }
}
