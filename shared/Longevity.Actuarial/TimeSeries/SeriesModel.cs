namespace Longevity.Actuarial.TimeSeries;

/// <summary>The kind of process that a set of effects follows.</summary>
public sealed class SeriesModel
{
    private readonly Func<IReadOnlyList<Series>, EffectProcess> fit;

    private SeriesModel(Func<IReadOnlyList<Series>, EffectProcess> fit) => this.fit = fit;

    public static SeriesModel RandomWalk { get; } = new(TimeSeries.RandomWalk.Fit);

    /// <summary>For each series, the ARIMA(p,1,q) with p and q up to 2 that has the lowest BIC.</summary>
    public static SeriesModel Auto { get; } = new(series => JointArima.Of([.. series.Select(ArimaFitter.ChooseByBic)]));

    /// <summary>With a constant, by exact maximum likelihood. The series' innovations are correlated.</summary>
    public static SeriesModel Arima(int p, int d, int q) =>
        new(series => JointArima.Of([.. series.Select(one => ArimaFitter.Fit(one, new(p, d, q)))]));

    internal static SeriesModel Wandering(Wandering gains) => new(series => WanderingWalk.Fit(series, gains));

    /// <param name="halfLife">In years of birth.</param>
    internal static SeriesModel Fading(double halfLife) => new(series => FadingCohorts.Fit(series, halfLife));

    /// <summary>Stationary autoregressions with no intercept, each over a block of consecutive series.</summary>
    /// <param name="order">Null to choose by BIC.</param>
    internal static SeriesModel Reverting(int blockSize, int? order) =>
        new(series => MeanReversion.Fit(series, blockSize, order));

    internal EffectProcess Fit(IReadOnlyList<Series> series) => fit(series);
}
