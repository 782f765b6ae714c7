using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Models.Newton;

/// <summary>
/// Solves H·step = score subject to C·step = 0. Adding CᵀC to H removes the directions that leave the rates alone;
/// Lagrange multipliers then make every constraint exact, those that really restrict the model included.
/// </summary>
internal sealed class ConstrainedSolver(FactorLayout layout, SymmetricMatrix information)
{
    private readonly double[][] rows = [.. layout.Constraints.Select(_ => new double[layout.KeptCount])];

    /// <summary>Adds the damping and CᵀC, scaled to the diagonal as it stands before the elimination.</summary>
    public void Condition(double damping)
    {
        foreach (var factor in layout.Kept)
        {
            for (int i = 0, at = factor.Offset; i < factor.Values.Length; i++, at++)
            {
                // A parameter that no cell depends on keeps its value.
                information[at, at] = information[at, at] == 0 ? 1 : information[at, at] * (1 + damping);
            }
        }

        for (var c = 0; c < rows.Length; c++)
        {
            var (factor, direction) = layout.Constraints[c];
            Array.Clear(rows[c]);
            var diagonal = 0.0;
            for (int i = 0, at = factor.Offset; i < direction.Length; i++, at++)
            {
                rows[c][at] = factor.HasWeight[i] ? direction[i] : 0;
                diagonal += information[at, at] / direction.Length;
            }

            Orthonormalise(c);
            Kernels.Rescale(rows[c], 0, Math.Sqrt(diagonal));
        }

        for (var c = 0; c < rows.Length; c++)
        {
            var factor = layout.Constraints[c].Factor;
            for (var at = factor.Offset; at < factor.Offset + factor.Values.Length; at++)
                Kernels.AddScaled(information.Row(at)[factor.Offset..], rows[c][at], rows[c].AsSpan(factor.Offset));
        }
    }

    /// <summary>False if the matrix is not positive definite.</summary>
    public bool Factorise()
    {
        if (!information.Factorise())
            return false;
        for (var c = 0; c < rows.Length; c++)
        {
            information.SolveLower(rows[c]);
            Orthonormalise(c);
        }

        return true;
    }

    /// <summary>Replaces the score by the step, and gives their product.</summary>
    public double Solve(Span<double> score)
    {
        // After L⁻¹ the problem is a plain projection of the score away from the constraints.
        information.SolveLower(score);
        foreach (var row in rows)
            Kernels.AddScaled(score, -Kernels.Dot(score, row), row);
        var decrement = Kernels.Dot(score, score);
        information.SolveUpper(score);
        return decrement;
    }

    private void Orthonormalise(int c)
    {
        for (var earlier = 0; earlier < c; earlier++)
        {
            Kernels.AddScaled(
                rows[c],
                -Kernels.Dot(rows[c], rows[earlier]) / Kernels.Dot(rows[earlier], rows[earlier]),
                rows[earlier]
            );
        }
        Kernels.Rescale(rows[c], 0, 1 / Math.Sqrt(Kernels.Dot(rows[c], rows[c])));
    }
}
