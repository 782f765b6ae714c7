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
        var width = block.Recent.Length;
        return new(
            $"{(block.Size > 1 ? "var" : "ar")}({block.Order})",
            0,
            TensorPrimitives.Norm<double>(Root[series]),
            [
                .. Enumerable
                    .Range(0, width)
                    .Select(i =>
                        Coefficient.Of(
                            block.Size > 1
                                ? $"factor {(i % block.Size) + 1}, lag {(i / block.Size) + 1}"
                                : $"ar{i + 1}",
                            block.Coefficients[(equation * width) + i],
                            block.Errors[(equation * width) + i],
                            block.Freedom
                        )
                    ),
            ],
            block.LargestRoot > VectorAutoregression.MostPersistent && equation == 0
                ? $"least squares gives a largest root of {block.LargestRoot:0.000}, "
                    + "which would hardly revert or not at all. "
                    + $"It is held at {VectorAutoregression.MostPersistent}."
                : null
        );
    }

    /// <param name="order">
    /// Null to choose each block's by BIC, up to 3 and with at least five values for each coefficient.
    /// </param>
    internal static MeanReversion Fit(IReadOnlyList<Series> series, int blockSize, int? order) =>
        Of(
            series
                .Chunk(blockSize)
                .Select(block =>
                {
                    var highest = Math.Clamp(
                        block[0].Weights.Count(weight => weight > 0) / (5 * blockSize),
                        1,
                        HighestOrder
                    );
                    return (
                        block,
                        order
                            ?? Enumerable
                                .Range(1, highest)
                                .MinBy(lags =>
                                    VectorAutoregression.Fit(block, lags, highest)?.Bic ?? double.PositiveInfinity
                                )
                    );
                })
        );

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

    private static MeanReversion Of(IEnumerable<(Series[] Block, int Order)> blocks)
    {
        var fits = blocks
            .Select(one =>
                VectorAutoregression.Fit(Array.ConvertAll(one.Block, series => series.Shrunk()), one.Order, one.Order)
                ?? throw new UnsuitableInputException(
                    "There are too few consecutive years for the autoregression. "
                        + "Use more years, fewer 'factors', a lower 'spread_order', or 'spread_lags: own'."
                )
            )
            .ToList();
        var scaled = fits.SelectMany(
            fit => fit.Residuals,
            (fit, residuals) => Array.ConvertAll(residuals, residual => residual / Math.Sqrt(fit.Model.Freedom))
        );
        return new(fits.ConvertAll(fit => fit.Model), Covariance.Root([.. scaled], 1));
    }
}
