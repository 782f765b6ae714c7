using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Populations;

/// <summary>
/// Splits counts in age groups into single ages, by the penalised composite link model (Rizzi, Gampe and Eilers, 2015):
/// the counts are Poisson around sums of g = exposure × exp(θ), and θ is smooth.
/// </summary>
internal sealed class Ungrouping
{
    /// <summary>An open group is spread up to this age.</summary>
    public const int LastAge = 110;

    private const int MostIterations = 200;
    private readonly int[] ends;
    private readonly double[] counts;
    private readonly double[] exposure;
    private readonly double[] theta;
    private readonly double[] fitted;
    private readonly SymmetricMatrix system;

    private Ungrouping(int[] ends, double[] counts, double[] exposure)
    {
        this.ends = ends;
        this.counts = counts;
        this.exposure = exposure;
        theta = new double[exposure.Length];
        fitted = new double[exposure.Length];
        system = new(exposure.Length);
        for (var group = 0; group < counts.Length; group++)
        {
            Of(theta, group).Fill(Math.Log((counts[group] + 0.5) / (Kernels.Sum(Of(exposure, group)) + 0.5)));
        }
    }

    /// <summary>Each group keeps its total.</summary>
    /// <param name="ends">For each group, the place after its last age, counted from the first age of all.</param>
    /// <param name="exposure">
    /// By single age, to split deaths as rates on it. Null to split the counts themselves.
    /// </param>
    public static double[] Split(int[] ends, double[] counts, double[]? exposure = null) =>
        new Ungrouping(ends, counts, exposure ?? [.. Enumerable.Repeat(1.0, ends[^1])]).SplitByBic();

    private double[] SplitByBic()
    {
        var best = (Bic: double.PositiveInfinity, Fitted: (double[])[.. exposure]);

        // From the smoothest down, each starting where the last ended.
        for (var penalty = 1e7; penalty > 0.5; penalty /= 10)
        {
            if (Fit(penalty) && Bic() is var bic && bic < best.Bic)
                best = (bic, [.. fitted]);
        }

        for (var group = 0; group < counts.Length; group++)
        {
            var total = Kernels.Sum(Of(best.Fitted, group));
            Kernels.Rescale(Of(best.Fitted, group), 0, total > 0 ? counts[group] / total : 0);
        }

        return double.IsFinite(best.Bic)
            ? best.Fitted
            : throw new UnsuitableInputException(
                "the age groups of some year cannot be split. Use data by single age."
            );
    }

    // Each step solves (H + p DᵀD) θ = Qᵀ (y − μ + C (g θ)), with Q = diag(1/μ) C diag(g) and H = Qᵀ diag(μ) Q.
    private bool Fit(double penalty)
    {
        var next = new double[theta.Length];
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            Predict();
            SetUp(penalty, next);
            if (!system.Factorise())
                return false;
            system.Solve(next);

            // A longer step than 1 fails on real data.
            Kernels.AddScaled(next, -1, theta);
            var longest = Math.Abs(TensorPrimitives.MaxMagnitude<double>(next));
            Kernels.AddScaled(theta, 1 / Math.Max(longest, 1), next);
            if (longest < 1e-3)
                break;
        }

        Predict();
        return Array.TrueForAll(fitted, double.IsFinite);
    }

    private void Predict()
    {
        theta.CopyTo(fitted, 0);
        Exponentials.Exp(fitted);
        TensorPrimitives.Multiply<double>(fitted, exposure, fitted);
    }

    private void SetUp(double penalty, double[] rightSide)
    {
        system.Clear();
        Array.Clear(rightSide);
        for (var group = 0; group < counts.Length; group++)
        {
            var g = Of(fitted, group);
            var mean = Kernels.Sum(g);
            if (!(mean > 0))
                continue;
            var start = Start(group);
            var working = counts[group] - mean + Kernels.Dot(g, Of(theta, group));
            for (var i = 0; i < g.Length; i++)
            {
                rightSide[start + i] = g[i] / mean * working;
                Kernels.AddScaled(system.Row(start + i)[start..], g[i] / mean, g);
            }
        }

        ReadOnlySpan<double> secondDifference = [1, -2, 1];
        for (var age = 0; age + 2 < theta.Length; age++)
        {
            for (var i = 0; i < 3; i++)
                Kernels.AddScaled(system.Row(age + i)[age..], penalty * secondDifference[i], secondDifference);
        }
    }

    // The deviance, and the effective dimension: the trace of (H + p DᵀD)⁻¹ H, to which each group adds gᵀ (…)⁻¹ g / μ.
    private double Bic()
    {
        var deviance = 0.0;
        var dimension = 0.0;
        var column = new double[theta.Length];
        for (var group = 0; group < counts.Length; group++)
        {
            var mean = Kernels.Sum(Of(fitted, group));
            if (!(mean > 0))
                continue;
            deviance +=
                2 * (mean - counts[group] + (counts[group] > 0 ? counts[group] * Math.Log(counts[group] / mean) : 0));
            Array.Clear(column);
            Of(fitted, group).CopyTo(Of(column, group));
            system.SolveLower(column);
            dimension += Kernels.Dot(column, column) / mean;
        }

        return deviance + (Math.Log(counts.Length) * dimension);
    }

    private int Start(int group) => group == 0 ? 0 : ends[group - 1];

    private Span<double> Of(double[] byAge, int group) => byAge.AsSpan(Start(group)..ends[group]);
}
