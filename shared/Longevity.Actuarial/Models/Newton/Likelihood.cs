using System.Numerics;
using System.Runtime.CompilerServices;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Models.Newton;

/// <summary>The likelihood of the cells, and its first two derivatives with respect to each cell's predictor.</summary>
internal sealed class Likelihood(FactorLayout layout, Link link)
{
    // Both are already multiplied by the cell's weight.
    private readonly double[] deaths = Cells(layout);
    private readonly double[] exposure = Cells(layout);
    private readonly double[] eta = Cells(layout);
    private readonly double[] scratch = Cells(layout);

    /// <summary>Observed less fitted deaths.</summary>
    public double[] Residual { get; } = Cells(layout);

    /// <summary>The variance of deaths under the fit.</summary>
    public double[] Variance { get; } = Cells(layout);

    public void Load(WeightedData data)
    {
        ReadOnlySpan<double> observed = data.Data.Deaths.Values;
        ReadOnlySpan<double> lived = data.Data.Exposure.Values;
        TakeWeighted(observed, data.Weights.Values, deaths);
        if (link != Link.Log)
        {
            for (var cell = 0; cell < lived.Length; cell++)
                scratch[cell] = CellFit.ExposureUnder(link, observed[cell], lived[cell]);
            lived = scratch.AsSpan(0, lived.Length);
        }

        TakeWeighted(lived, data.Weights.Values, exposure);
    }

    /// <summary>Minus the log-likelihood, without its constants.</summary>
    public double Evaluate()
    {
        Predict();
        return link == Link.Log ? Poisson() : Binomial();
    }

    /// <summary>
    /// Sets up weighted least squares on the observed rates, whose solution starts a linear model from anywhere.
    /// </summary>
    public void EvaluateAtObservedRates()
    {
        Predict();
        for (var cell = 0; cell < eta.Length; cell++)
        {
            var died = deaths[cell] + 0.1;
            var others = link == Link.Log ? exposure[cell] : exposure[cell] - deaths[cell] + 0.1;
            Variance[cell] = exposure[cell] > 0 ? died : 0;
            Residual[cell] = exposure[cell] > 0 ? died * (Math.Log(died / others) - eta[cell]) : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transpose(ReadOnlySpan<double> byColumn, Span<double> byRow, int rows, int columns)
    {
        for (var row = 0; row < rows; row++)
        {
            var target = byRow.Slice(row * columns, columns);
            for (int column = 0, source = row; column < target.Length; column++, source += rows)
                target[column] = byColumn[source];
        }
    }

    // Padded to whole vectors with cells of no weight.
    private static double[] Cells(FactorLayout layout) =>
        new double[
            ((layout.Rows * layout.Columns) + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count
        ];

    // The data lie year by year, and the cells row by row. A cell with no weight may hold NaN.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeWeighted(ReadOnlySpan<double> values, ReadOnlySpan<double> weights, Span<double> cells)
    {
        var weighted = (layout.RowsAreAges ? scratch : cells)[..values.Length];
        weights = weights[..values.Length];
        var at = 0;
        for (; at <= values.Length - Vector<double>.Count; at += Vector<double>.Count)
        {
            var weight = Kernels.Load(weights, at);
            var hasWeight = Vector.AsVectorDouble(Vector.GreaterThan(weight, Vector<double>.Zero));
            Kernels.Store((weight * Kernels.Load(values, at)) & hasWeight, weighted, at);
        }

        for (; at < values.Length; at++)
            weighted[at] = weights[at] > 0 ? weights[at] * values[at] : 0;
        if (layout.RowsAreAges)
            Transpose(weighted, cells, layout.Rows, layout.Columns);
    }

    // Σ E log(1 + eᵑ) − D η. The arrays serve in turn for the quantities that the spans name.
    private double Binomial()
    {
        // A cell with no weight can have any predictor, and 0 × ∞ must not arise.
        Span<double> odds = Variance;
        TensorPrimitives.Min(eta, 100, odds);
        Exponentials.Exp(odds);
        Span<double> oneOverP = scratch;
        TensorPrimitives.Add(odds, 1, oneOverP);

        Span<double> expected = Variance;
        TensorPrimitives.Divide<double>(odds, oneOverP, expected);
        TensorPrimitives.Multiply<double>(expected, exposure, expected);
        TensorPrimitives.Subtract<double>(deaths, expected, Residual);
        TensorPrimitives.Divide<double>(expected, oneOverP, Variance);

        Span<double> minusLogP = scratch;
        Logarithms.Log(minusLogP);
        return Kernels.Dot(exposure, minusLogP) - Kernels.Dot(deaths, eta);
    }

    // Σ E eᵑ − D η.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Poisson()
    {
        ReadOnlySpan<double> predictors = eta,
            allDeaths = deaths,
            exposures = exposure;
        Span<double> variances = Variance,
            residuals = Residual;
        var sums = Vector<double>.Zero;
        for (var cell = 0; cell < predictors.Length; cell += Vector<double>.Count)
        {
            var predictor = Kernels.Load(predictors, cell);
            var died = Kernels.Load(allDeaths, cell);
            var expected = Kernels.Load(exposures, cell) * Exponentials.Exp(predictor);
            Kernels.Store(expected, variances, cell);
            Kernels.Store(died - expected, residuals, cell);
            sums += expected - (died * predictor);
        }

        return Vector.Sum(sums);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Predict()
    {
        Array.Clear(eta);
        for (var row = 0; row < layout.Rows; row++)
        {
            foreach (var term in layout.Terms)
            {
                Kernels.AddProduct(
                    eta.AsSpan(row * layout.Columns, layout.Columns),
                    term.Scale(row) * term.Partner.Scale(row),
                    term.Along(row),
                    term.Partner.Along(row)
                );
            }
        }
    }
}
