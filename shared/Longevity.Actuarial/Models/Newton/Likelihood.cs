namespace Longevity.Actuarial.Models.Newton;

/// <summary>The likelihood of the cells, and its first two derivatives with respect to each cell's predictor.</summary>
internal sealed class Likelihood(FactorLayout layout, Link link)
{
    // Both are already multiplied by the cell's weight.
    private readonly double[] deaths = new double[layout.Rows * layout.Columns];
    private readonly double[] exposure = new double[layout.Rows * layout.Columns];
    private readonly double[] eta = new double[layout.Rows * layout.Columns];
    private readonly double[] scratch = new double[layout.Rows * layout.Columns];

    /// <summary>Observed less fitted deaths.</summary>
    public double[] Residual { get; } = new double[layout.Rows * layout.Columns];

    /// <summary>The variance of deaths under the fit.</summary>
    public double[] Variance { get; } = new double[layout.Rows * layout.Columns];

    public void Load(WeightedData data)
    {
        var (ages, years) = (data.Ages.Count, data.Years.Count);
        for (int t = 0, source = 0; t < years; t++)
        {
            for (var x = 0; x < ages; x++, source++)
            {
                var cell = layout.RowsAreAges ? (x * years) + t : source;
                var (weight, died) = (data.Weights.Values[source], data.Data.Deaths.Values[source]);
                deaths[cell] = weight > 0 ? weight * died : 0;
                exposure[cell] = weight > 0 ? weight * CellFit.ExposureUnder(link, died, data.Data.Exposure.Values[source]) : 0;
            }
        }
    }

    /// <summary>Minus the log-likelihood, without its constants.</summary>
    public double Evaluate()
    {
        Predict();

        // A cell with no weight can have any predictor, and 0 × ∞ must not arise.
        TensorPrimitives.Min(eta, 100, Variance);
        TensorPrimitives.Exp<double>(Variance, Variance);
        if (link == Link.Log)
        {
            TensorPrimitives.Multiply<double>(Variance, exposure, Variance);
            TensorPrimitives.Subtract<double>(deaths, Variance, Residual);
            return TensorPrimitives.Sum<double>(Variance) - Kernels.Dot(deaths, eta);
        }

        TensorPrimitives.Add(Variance, 1, scratch);
        TensorPrimitives.Divide<double>(Variance, scratch, Variance);
        TensorPrimitives.Multiply<double>(Variance, exposure, Variance);
        TensorPrimitives.Subtract<double>(deaths, Variance, Residual);
        TensorPrimitives.Divide<double>(Variance, scratch, Variance);
        TensorPrimitives.Log<double>(scratch, scratch);
        return Kernels.Dot(exposure, scratch) - Kernels.Dot(deaths, eta);
    }

    /// <summary>Sets up weighted least squares on the observed rates, whose solution starts a linear model from anywhere.</summary>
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

    private void Predict()
    {
        Array.Clear(eta);
        for (var row = 0; row < layout.Rows; row++)
        {
            foreach (var term in layout.Terms)
                Kernels.AddProduct(eta.AsSpan(row * layout.Columns, layout.Columns), term.Scale(row) * term.Partner.Scale(row), term.Along(row), term.Partner.Along(row));
        }
    }
}
