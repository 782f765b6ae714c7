using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.TimeSeries;
using MathNet.Numerics.LinearAlgebra;

namespace Longevity.Actuarial.Laws;

internal enum TrendForm
{
    /// <summary>a·t + b, in the calendar year t.</summary>
    Linear,

    /// <summary>b·exp(a (t − origin)), where the origin is the year before the first fitted one.</summary>
    Exponential,

    /// <summary>a·t² + b·t + c.</summary>
    Quadratic,

    Median,
}

/// <summary>
/// A curve through one parameter's yearly values, by least squares on the values themselves (Gaille, section 3.1.2).
/// </summary>
internal sealed record TrendFit(TrendForm Form, int Origin, IReadOnlyList<Coefficient> Coefficients, double? Bic)
{
    /// <summary>Whether every coefficient differs from zero at the 1% level.</summary>
    public bool IsSignificant => Coefficients.All(coefficient => coefficient.PValue < 0.01);

    public double At(int year) =>
        Form == TrendForm.Exponential
            ? Coefficients[1].Estimate * Math.Exp(Coefficients[0].Estimate * (year - Origin))
            : Coefficients.Aggregate(0.0, (sum, coefficient) => (sum * year) + coefficient.Estimate);

    /// <summary>Null where there are too few years for the form, or it has no optimum.</summary>
    internal static TrendFit? Of(TrendForm form, int origin, double[] years, double[] values)
    {
        if (form == TrendForm.Median)
        {
            return new(
                form,
                origin,
                [Coefficient.Of("median", MathNet.Numerics.Statistics.Statistics.Median(values), null)],
                null
            );
        }
        var count = form == TrendForm.Quadratic ? 3 : 2;
        if (years.Length < count + 2)
            return null;
        var (estimates, design, residuals, toReported) =
            form == TrendForm.Exponential ? Exponential(origin, years, values) : Polynomial(count, years, values);
        var squares = Math.Max(residuals.DotProduct(residuals), double.Epsilon);
        var n = years.Length;
        var covariance =
            toReported
            * design.TransposeThisAndMultiply(design).Inverse()
            * toReported.Transpose()
            * (squares / (n - count));
        if (!double.IsFinite(squares) || !estimates.All(double.IsFinite))
            return null;

        var coefficients = estimates.Select(
            (value, i) => Coefficient.Of("abc"[i..(i + 1)], value, Math.Sqrt(covariance[i, i]), n - count)
        );
        var deviance = n * (1 + Math.Log(2 * Math.PI * squares / n));

        // The variance is a parameter too.
        return new(form, origin, [.. coefficients], Bic: deviance + ((count + 1) * Math.Log(n)));
    }

    // Fitted in centred years, where the normal equations are well conditioned, and then expanded in t.
    private static LeastSquares Polynomial(int count, double[] years, double[] values)
    {
        var mean = years.Average();
        var observed = Vector<double>.Build.DenseOfArray(values);
        var design = Matrix<double>.Build.Dense(years.Length, count, (row, column) =>
            Math.Pow(years[row] - mean, count - 1 - column)
        );
        var centred = design.QR().Solve(observed);
        var expand =
            count == 2
                ? Matrix<double>.Build.DenseOfRowArrays([1, 0], [-mean, 1])
                : Matrix<double>.Build.DenseOfRowArrays([1, 0, 0], [-2 * mean, 1, 0], [mean * mean, -mean, 1]);
        return new(expand * centred, design, observed - (design * centred), expand);
    }

    // For a given rate the level is linear, so only the rate is searched.
    private static LeastSquares Exponential(int origin, double[] years, double[] values)
    {
        var span = years[^1] - years[0];
        var observed = Vector<double>.Build.DenseOfArray(values);
        double[] growth = [Enumerable.Range(-12, 25).MinBy(whole => Objective(whole))];
        LocalMinimiser.Minimise(point => Objective(point[0]), growth);
        var rate = growth[0] / span;
        var shape = Shape(growth[0]);
        var level = shape.DotProduct(observed) / shape.DotProduct(shape);
        var toOrigin = Math.Exp(-rate * (years[0] - origin));
        var design = Matrix<double>.Build.Dense(years.Length, 2, (row, column) =>
            shape[row] * (column == 0 ? years[row] - years[0] : 1)
        );
        var reported = Matrix<double>.Build.DenseOfRowArrays(
            [1 / level, 0],
            [-(years[0] - origin) * toOrigin, toOrigin]
        );
        return new(
            Vector<double>.Build.DenseOfArray([rate, level * toOrigin]),
            design,
            observed - (shape * level),
            reported
        );

        Vector<double> Shape(double overSpan) =>
            Vector<double>.Build.Dense(years.Length, t => Math.Exp(overSpan * (years[t] - years[0]) / span));

        double Objective(double overSpan)
        {
            var curve = Shape(overSpan);
            var fitted = curve * (curve.DotProduct(observed) / curve.DotProduct(curve));
            return years.Length * Math.Log((observed - fitted).L2Norm() + double.Epsilon);
        }
    }

    /// <param name="Design">In the parameters that were fitted.</param>
    /// <param name="ToReported">The derivatives of the reported estimates with respect to those.</param>
    private sealed record LeastSquares(
        Vector<double> Estimates,
        Matrix<double> Design,
        Vector<double> Residuals,
        Matrix<double> ToReported
    );
}
