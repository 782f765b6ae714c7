namespace Longevity.Actuarial.Numerics;

/// <summary>
/// Newton's method with numerical derivatives, for smooth functions of a few variables of order one. From a previous
/// optimum it needs about ten evaluations, where MathNet's minimisers need hundreds; refits inside a simulation rely on
/// that.
/// </summary>
internal static class LocalMinimiser
{
    /// <summary>
    /// Moves the point to a local minimum, and returns the value there. The function may be infinite or NaN where it is
    /// not defined.
    /// </summary>
    public static double Minimise(
        Func<double[], double> function,
        double[] point,
        double spacing = 1e-4,
        double longestStep = 1
    )
    {
        var value = function(point);
        double[] step = new double[point.Length],
            trial = new double[point.Length];
        var curvature = new SymmetricMatrix(point.Length);
        for (var iteration = 0; iteration < 100 && point.Length > 0; iteration++)
        {
            var (gradient, hessian) = Derivatives(function, point, value, spacing);
            if (!Descend(gradient, hessian, curvature, step))
                break;
            var length = Math.Min(1, longestStep / Kernels.Norm(step));
            var before = value;
            for (var halving = 0; halving < 12 && value == before; halving++, length /= 2)
            {
                TensorPrimitives.MultiplyAdd(step, -length, point, trial);
                if (function(trial) is var tried && tried < value)
                {
                    value = tried;
                    trial.CopyTo(point, 0);
                }
            }

            if (before - value < 1e-7)
                break;
        }

        return value;
    }

    /// <summary>Central differences. The Hessian is its lower triangle.</summary>
    public static (double[] Gradient, double[][] Hessian) Derivatives(
        Func<double[], double> function,
        double[] point,
        double value,
        double spacing
    )
    {
        var gradient = new double[point.Length];
        var hessian = new double[point.Length][];
        var moved = new double[point.Length];
        for (var i = 0; i < point.Length; i++)
        {
            var up = At(i, 1, i, 0);
            var down = At(i, -1, i, 0);
            gradient[i] = (up - down) / (2 * spacing);
            hessian[i] = new double[i + 1];
            hessian[i][i] = (up - (2 * value) + down) / (spacing * spacing);
            for (var j = 0; j < i; j++)
            {
                var alongBoth = (At(i, 1, j, 1) - (2 * value) + At(i, -1, j, -1)) / (spacing * spacing);
                hessian[i][j] = (alongBoth - hessian[i][i] - hessian[j][j]) / 2;
            }
        }

        return (gradient, hessian);

        double At(int i, int alongI, int j, int alongJ)
        {
            point.CopyTo(moved, 0);
            moved[i] += alongI * spacing;
            moved[j] += alongJ * spacing;
            return function(moved);
        }
    }

    // Solves (H + λI) step = gradient with the least λ that makes the matrix positive definite.
    private static bool Descend(double[] gradient, double[][] hessian, SymmetricMatrix curvature, double[] step)
    {
        for (var damping = 0.0; damping < 1e14; damping = Math.Max(1e-3, 4 * damping))
        {
            for (var i = 0; i < hessian.Length; i++)
            {
                hessian[i].CopyTo(curvature.Row(i));
                curvature[i, i] += damping;
            }

            if (!curvature.Factorise())
                continue;
            gradient.CopyTo(step, 0);
            curvature.Solve(step);
            return Kernels.Norm(step) is > 1e-9 and < double.PositiveInfinity;
        }

        return false;
    }
}
