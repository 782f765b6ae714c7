using System.Runtime.CompilerServices;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Models.Newton;

/// <summary>
/// Solves for one Newton step without a design matrix. Each row's own parameters form a small block of the
/// information matrix; eliminating those leaves a dense system in the column and diagonal parameters.
/// </summary>
internal sealed class NewtonStep
{
    private readonly FactorLayout layout;
    private readonly Likelihood likelihood;
    private readonly SymmetricMatrix[] blocks;
    private readonly SymmetricMatrix reduced;
    private readonly ConstrainedSolver solver;

    // For each eliminated parameter, L⁻¹ times its row of the information and L⁻¹ times its score, where LLᵀ is its
    // block.
    private readonly double[] cross,
        blockScore;
    private readonly double[] score,
        products;

    public NewtonStep(FactorLayout layout, Likelihood likelihood)
    {
        this.layout = layout;
        this.likelihood = likelihood;
        blocks = [.. Enumerable.Range(0, layout.Rows).Select(_ => new SymmetricMatrix(layout.Eliminated.Length))];
        reduced = new(layout.KeptCount);
        solver = new(layout, reduced);
        blockScore = new double[layout.Rows * layout.Eliminated.Length];
        cross = new double[blockScore.Length * reduced.Stride];
        score = new double[layout.KeptCount];
        products = new double[layout.Columns];
    }

    /// <summary>Twice the gain in log-likelihood that the step expects.</summary>
    public double Decrement { get; private set; }

    /// <summary>
    /// Leaves the step in each free factor. False if the matrix is not positive definite under the constraints.
    /// </summary>
    /// <param name="observed">
    /// Whether to use the observed information (Newton) or the expected (Fisher scoring).
    /// </param>
    /// <param name="damping">Marquardt's inflation of the diagonal.</param>
    public bool Solve(bool observed, double damping)
    {
        reduced.Clear();
        Array.Clear(cross);
        for (var row = 0; row < layout.Rows; row++)
        {
            AddKept(row, observed);
            if (layout.Eliminated[0].HasWeight[row] && !Eliminate(row, observed, damping))
                return false;
        }

        solver.Condition(damping);
        reduced.SubtractGram(cross);
        return solver.Factorise() && SolveAgain();
    }

    /// <summary>The step for the present score, with the information as it was last factorised.</summary>
    public bool SolveAgain()
    {
        Array.Clear(score);
        for (var row = 0; row < layout.Rows; row++)
            AddScore(row);
        Decrement = solver.Solve(score) + Kernels.Dot(blockScore, blockScore);
        foreach (var factor in layout.Kept)
            score.AsSpan(factor.Offset, factor.Step.Length).CopyTo(factor.Step);
        for (var row = 0; row < layout.Rows; row++)
        {
            if (layout.Eliminated[0].HasWeight[row])
                BackSubstitute(row);
        }

        return double.IsFinite(Decrement);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddScore(int row)
    {
        var residual = Cells(likelihood.Residual, row);
        foreach (var factor in layout.Kept)
        {
            Kernels.AddProduct(
                score.AsSpan(factor.Offset + factor.Start(row), layout.Columns),
                factor.Partner.Scale(row),
                residual,
                factor.Partner.Along(row)
            );
        }
        var own = layout.Eliminated;
        if (!own[0].HasWeight[row])
            return;
        var ownScore = blockScore.AsSpan(row * own.Length, own.Length);
        for (var i = 0; i < own.Length; i++)
            ownScore[i] = Kernels.Dot(residual, own[i].Partner.Along(row));
        blocks[row].SolveLower(ownScore);
        for (var i = 0; i < own.Length; i++)
            Kernels.AddScaled(score, -ownScore[i], Cross(row, i));
    }

    private void AddKept(int row, bool observed)
    {
        for (var i = 0; i < layout.Kept.Length; i++)
        {
            var factor = layout.Kept[i];
            var at = factor.Offset + factor.Start(row);
            for (var j = 0; j <= i; j++)
            {
                Array.Clear(products);
                AddInformation(products, row, factor, layout.Kept[j], observed);
                reduced.AddAlongDiagonal(at, layout.Kept[j].Offset + layout.Kept[j].Start(row), products);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Eliminate(int row, bool observed, double damping)
    {
        var own = layout.Eliminated;
        var block = blocks[row];
        for (var i = 0; i < own.Length; i++)
        {
            var slope = own[i].Partner.Along(row);
            for (var j = 0; j <= i; j++)
                block[i, j] = Kernels.Dot(Cells(likelihood.Variance, row), slope, own[j].Partner.Along(row));
            block[i, i] *= 1 + damping;
            foreach (var factor in layout.Kept)
            {
                AddInformation(
                    Cross(row, i).Slice(factor.Offset + factor.Start(row), layout.Columns),
                    row,
                    own[i],
                    factor,
                    observed
                );
            }
        }

        if (!block.Factorise())
            return false;
        for (var i = 0; i < own.Length; i++)
        {
            for (var j = 0; j < i; j++)
                Kernels.AddScaled(Cross(row, i), -block[i, j], Cross(row, j));
            Kernels.Rescale(Cross(row, i), 0, 1 / block[i, i]);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BackSubstitute(int row)
    {
        var own = layout.Eliminated;
        Span<double> step = stackalloc double[own.Length];
        for (var i = 0; i < own.Length; i++)
            step[i] = blockScore[(row * own.Length) + i] - Kernels.Dot(score, Cross(row, i));
        blocks[row].SolveUpper(step);
        for (var i = 0; i < own.Length; i++)
            own[i].Step[row] = step[i];
    }

    // Cell by cell: variance × ∂η/∂first × ∂η/∂second, less the residual where the two multiply each other.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddInformation(Span<double> target, int row, Factor first, Factor second, bool observed)
    {
        var one = first.Partner;
        var other = second.Partner;
        if (one.Axis == Axis.Row)
            (one, other) = (other, one);
        var variance = Cells(likelihood.Variance, row);
        if (other.Axis == Axis.Row)
        {
            Kernels.AddProduct(target, one.Scale(row) * other.Scale(row), variance, one.Along(row));
        }
        else
        {
            Span<double> slopes = stackalloc double[layout.Columns];
            TensorPrimitives.Multiply(one.Along(row), other.Along(row), slopes);
            Kernels.AddProduct(target, 1, variance, slopes);
        }

        if (observed && first.Partner == second)
            Kernels.AddScaled(target, -1, Cells(likelihood.Residual, row));
    }

    private ReadOnlySpan<double> Cells(double[] values, int row) => values.AsSpan(row * layout.Columns, layout.Columns);

    private Span<double> Cross(int row, int parameter) =>
        cross.AsSpan(((row * layout.Eliminated.Length) + parameter) * reduced.Stride, layout.KeptCount);
}
