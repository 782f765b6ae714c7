using System.Numerics;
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
        var ages = data.Ages.Count;
        var years = data.Years.Count;
        var weights = data.Weights.Values;
        var observed = data.Data.Deaths.Values;
        var lived = data.Data.Exposure.Values;
        var (ageStride, yearStride) = layout.RowsAreAges ? (years, 1) : (1, ages);
        for (int t = 0, source = 0; t < years; t++)
        {
            for (int x = 0, cell = t * yearStride; x < ages; x++, source++, cell += ageStride)
            {
                var weight = weights[source];
                var died = observed[source];
                (deaths[cell], exposure[cell]) =
                    weight > 0 ? (weight * died, weight * CellFit.ExposureUnder(link, died, lived[source])) : (0, 0);
            }
        }
    }

    /// <summary>Minus the log-likelihood, without its constants.</summary>
    public double Evaluate()
    {
        Predict();
        if (link == Link.Log)
            return Poisson();

        // A cell with no weight can have any predictor, and 0 × ∞ must not arise.
        TensorPrimitives.Min(eta, 100, Variance);
        Exponentials.Exp(Variance);
        TensorPrimitives.Add(Variance, 1, scratch);
        TensorPrimitives.Divide<double>(Variance, scratch, Variance);
        TensorPrimitives.Multiply<double>(Variance, exposure, Variance);
        TensorPrimitives.Subtract<double>(deaths, Variance, Residual);
        TensorPrimitives.Divide<double>(Variance, scratch, Variance);
        TensorPrimitives.Log<double>(scratch, scratch);
        return Kernels.Dot(exposure, scratch) - Kernels.Dot(deaths, eta);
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

    // Padded to whole vectors with cells of no weight.
    private static double[] Cells(FactorLayout layout) =>
        new double[
            ((layout.Rows * layout.Columns) + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count
        ];

    private double Poisson()
    {
        var sums = Vector<double>.Zero;
        for (var cell = 0; cell < eta.Length; cell += Vector<double>.Count)
        {
            var predictor = Kernels.Load(eta, cell);
            var died = Kernels.Load(deaths, cell);
            var expected = Kernels.Load(exposure, cell) * Exponentials.Exp(predictor);
            Kernels.Store(expected, Variance, cell);
            Kernels.Store(died - expected, Residual, cell);
            sums += expected - (died * predictor);
        }

        return Vector.Sum(sums);
    }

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
