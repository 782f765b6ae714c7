using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.TimeSeries;

/// <summary>
/// Autoregressions that revert to zero, over consecutive blocks of series, with all innovations correlated.
/// </summary>
internal sealed record MeanReversion(IReadOnlyList<VectorAutoregression> Blocks, double[][] Root) : EffectProcess
{
    private const int HighestOrder = 3;

    internal override SeriesSummary Summary(int series)
    {
        var (block, equation) = Blocks
            .SelectMany(one => Enumerable.Range(0, one.Size), (one, index) => (one, index))
            .ElementAt(series);
        var model = $"{(block.Size > 1 ? "var" : "ar")}({block.Order})";
        var isHeld = block.LargestRoot > VectorAutoregression.MostPersistent && equation == 0;
        var caveat =
            $"least squares gives a largest root of {block.LargestRoot:0.000}, "
            + "which would hardly revert or not at all. "
            + $"It is held at {VectorAutoregression.MostPersistent}.";
        var volatility = Kernels.Norm(Root[series]);
        return new(model, Drift: 0, volatility, [.. block.Estimates(equation)], isHeld ? caveat : null);
    }

    /// <param name="order">
    /// Null to choose each block's by BIC, up to 3 and with at least five values for each coefficient.
    /// </param>
    internal static MeanReversion Fit(IReadOnlyList<Series> series, int blockSize, int? order) =>
        Of(series.Chunk(blockSize).Select(block => (block, order ?? OrderByBic(block, blockSize))));

    internal override EffectProcess Refit(IReadOnlyList<Series> series) =>
        Of(series.Chunk(Blocks[0].Size).Zip(Blocks, (block, earlier) => (block, earlier.Order)));

    internal override void Project(
        ReadOnlySpan<Memory<double>> future,
        RandomNumbers? innovations,
        RandomNumbers? parameters
    )
    {
        DrawInnovations(future, Root, innovations);
        foreach (var block in Blocks)
        {
            block.Project(
                future[..block.Size],
                parameters is null ? block.Coefficients : block.DrawCoefficients(parameters)
            );
            future = future[block.Size..];
        }
    }

    private static int OrderByBic(Series[] block, int blockSize)
    {
        var years = block[0].Weights.Count(weight => weight > 0);
        var highest = Math.Clamp(years / (5 * blockSize), 1, HighestOrder);
        return Enumerable.Range(1, highest).MinBy(Bic);

        // Every order is fitted to the same years.
        double Bic(int lags) => VectorAutoregression.Fit(block, lags, highest)?.Bic ?? double.PositiveInfinity;
    }

    private static MeanReversion Of(IEnumerable<(Series[] Block, int Order)> blocks)
    {
        var models = new List<VectorAutoregression>();
        var scaledResiduals = new List<double[]>();
        foreach (var (block, order) in blocks)
        {
            var shrunk = Array.ConvertAll(block, series => series.Shrunk());
            var (model, residuals, _) = VectorAutoregression.Fit(shrunk, order, order)
                ?? throw new UnsuitableInputException(
                    "There are too few consecutive years for the autoregression. "
                        + "Use more years, fewer 'factors', a lower 'spread_order', or 'spread_lags: own'."
                )
                {
                    Keys = ["factors", "spread_order", "spread_lags"],
                };
            models.Add(model);
            foreach (var series in residuals)
                scaledResiduals.Add(Array.ConvertAll(series, residual => residual / Math.Sqrt(model.Freedom)));
        }

        return new(models, Covariance.Root(scaledResiduals, 1));
    }
}
