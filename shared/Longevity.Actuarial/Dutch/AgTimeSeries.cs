using MathNet.Numerics.LinearAlgebra;

namespace Longevity.Actuarial.Dutch;

/// <summary>
/// Estimates θ, a, c and the shocks' covariance jointly by Gaussian maximum likelihood, where K may start before κ.
/// The likelihood is that of ε in all years, times that of δ given ε. So θ is K's mean step, and a and c come from
/// seemingly unrelated regressions of κ on its lag, a constant and ε.
/// </summary>
internal static class AgTimeSeries
{
    private const int MostIterations = 500;
    private const double Converged = 1e-11;

    /// <summary>The lag and the constant come before the shocks among the regressors.</summary>
    private const int FirstShock = 2;

    /// <exception cref="CalculationException">The effects do not vary enough for it.</exception>
    public static AgDynamics Fit(IReadOnlyList<AgSex> sexes)
    {
        var build = Matrix<double>.Build;
        double[] theta = [.. sexes.Select(sex => MeanStep(sex.Common.Effect))];
        var allShocks = Shocks(sexes[0].Common.Years);
        var ofCommon = allShocks.TransposeThisAndMultiply(allShocks) / allShocks.RowCount;

        var years = sexes[0].Own.Years;
        var shocks = Shocks(years);
        var kappa = build.Dense(years.Count - 1, sexes.Count, (t, s) => sexes[s].Own.Effect[t + 1]);
        var regressors = sexes
            .Select(sex =>
                build
                    .Dense(kappa.RowCount, FirstShock, (t, column) => column == 0 ? sex.Own.Effect[t] : 1)
                    .Append(shocks)
            )
            .ToList();
        var (coefficients, residual) = Regress(kappa, regressors);

        // δ = G ε + u.
        var onShocks = coefficients.SubMatrix(0, sexes.Count, FirstShock, sexes.Count);
        var across = onShocks * ofCommon;
        var ofOwn = residual + across.TransposeAndMultiply(onShocks);
        return new(
            [.. theta.Select((drift, s) => new AgProcess(drift, coefficients[s, 0], coefficients[s, 1]))],
            build.Dense(2 * sexes.Count, 2 * sexes.Count, Covariance).ToRowArrays()
        );

        Matrix<double> Shocks(YearRange some) =>
            build.Dense(some.Count - 1, sexes.Count, (t, s) =>
                sexes[s].Common.In(some.First + t + 1) - sexes[s].Common.In(some.First + t) - theta[s]
            );

        double Covariance(int row, int column) =>
            (row % 2, column % 2) switch
            {
                (0, 0) => ofCommon[row / 2, column / 2],
                (1, 0) => across[row / 2, column / 2],
                (0, _) => across[column / 2, row / 2],
                _ => ofOwn[row / 2, column / 2],
            };
    }

    public static double MeanStep(double[] effect) => (effect[^1] - effect[0]) / (effect.Length - 1);

    // Generalised least squares and the residuals' covariance in turn. Gives a row of coefficients for each sex.
    private static (Matrix<double> Coefficients, Matrix<double> Residual) Regress(
        Matrix<double> responses,
        List<Matrix<double>> regressors
    )
    {
        var build = Matrix<double>.Build;
        var sexes = regressors.Count;
        var width = regressors[0].ColumnCount;
        var all = regressors.Aggregate((left, right) => left.Append(right));
        var products = all.TransposeThisAndMultiply(all);
        var withResponses = all.TransposeThisAndMultiply(responses);
        var covariance = build.DenseIdentity(sexes).Clone();
        var earlier = Vector<double>.Build.Dense(sexes * width);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var weights = covariance.Inverse();
            var normal = build.Dense(earlier.Count, earlier.Count, (i, j) =>
                weights[i / width, j / width] * products[i, j]
            );
            var right = Vector<double>.Build.Dense(earlier.Count, i => withResponses.Row(i) * weights.Row(i / width));
            var solved = normal.Solve(right);
            var bySex = build.Dense(earlier.Count, sexes, (i, s) => i / width == s ? solved[i] : 0);
            var residuals = responses - (all * bySex);
            covariance = residuals.TransposeThisAndMultiply(residuals) / residuals.RowCount;
            if ((solved - earlier).L2Norm() < Converged * (1 + solved.L2Norm()))
                return (build.Dense(sexes, width, (s, i) => solved[(s * width) + i]), covariance);
            earlier = solved;
        }

        throw new CalculationException(
            "The time series of the two effects have no estimate. Fit more years, and a reference that is larger "
                + "than the population."
        );
    }
}
