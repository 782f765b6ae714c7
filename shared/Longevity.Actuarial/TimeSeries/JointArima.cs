using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.TimeSeries;

/// <summary>An ARIMA model for each series, with the correlation that their residuals show.</summary>
internal sealed record JointArima(IReadOnlyList<Arima> Parts, double[][] CorrelationRoot) : EffectProcess
{
    internal override SeriesSummary Summary(int series) => Parts[series].Summary();

    internal static JointArima Of(IReadOnlyList<Arima> parts)
    {
        var shared = parts.Min(part => part.Residuals.Length);
        return new(parts, Covariance.CorrelationRoot([.. parts.Select(part => part.Residuals[^shared..])]));
    }

    internal override EffectProcess Refit(IReadOnlyList<Series> series) =>
        Of([.. series.Zip(Parts, ArimaFitter.Refit)]);

    // In an integrated series an innovation's lasting effect is (1 + Σθ) / (1 − Σφ) times itself.
    internal override void DrawLastingShocks(RandomNumbers random, Span<double> shocks)
    {
        Covariance.Draw(CorrelationRoot, random, shocks);
        foreach (var (i, part) in Parts.Index())
        {
            var lasting = (1 + part.Coefficients[part.Order.P..].Sum()) / (1 - part.Coefficients[..part.Order.P].Sum());
            shocks[i] *= part.Order.D == 0 ? 0 : part.Sigma * lasting;
        }
    }

    internal override void Project(
        ReadOnlySpan<Memory<double>> future,
        RandomNumbers? innovations,
        RandomNumbers? parameters
    )
    {
        DrawInnovations(future, CorrelationRoot, innovations);
        for (var i = 0; i < Parts.Count; i++)
            Kernels.Rescale(future[i].Span, 0, Parts[i].Sigma);

        // The errors in the constants are sums of the same correlated innovations.
        Span<double> draw = stackalloc double[Parts.Count];
        if (parameters is not null)
            Covariance.Draw(CorrelationRoot, parameters, draw);
        for (var i = 0; i < Parts.Count; i++)
        {
            var part = Parts[i];
            var coefficients = parameters is null ? part.Coefficients : part.DrawCoefficients(parameters);
            part.Project(future[i].Span, coefficients, part.Mean + (part.MeanError * draw[i]));
        }
    }
}
