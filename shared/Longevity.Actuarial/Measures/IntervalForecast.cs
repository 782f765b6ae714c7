using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Measures;

/// <summary>A value's forecast and its interval, beside what it turned out to be.</summary>
/// <param name="Horizon">Years after the last that the forecast knew.</param>
internal readonly record struct IntervalForecast(int Horizon, double Central, double Lower, double Upper, double Actual)
{
    public double Miss => Math.Max(Math.Max(Lower - Actual, Actual - Upper), 0);

    public static IntervalForecast Of(int horizon, double central, Sample paths, double interval, double actual) =>
        new(horizon, central, paths.Quantile((1 - interval) / 2), paths.Quantile((1 + interval) / 2), actual);

    /// <summary>As shares of the actual value.</summary>
    public IntervalForecast Relative() => new(Horizon, Central / Actual, Lower / Actual, Upper / Actual, 1);
}

/// <param name="Error">The mean distance of the central forecast from the outcome.</param>
/// <param name="Bias">The mean of the forecast less the outcome.</param>
/// <param name="Covered">The share of outcomes inside the interval.</param>
/// <param name="Score">
/// The width, plus 2 / (1 − interval) times any miss (Gneiting and Raftery, 2007). Lower is better.
/// </param>
internal sealed record IntervalScore(
    int Forecasts,
    double Error,
    double Bias,
    double Covered,
    double Width,
    double Score
)
{
    public static IntervalScore Of(IReadOnlyCollection<IntervalForecast> forecasts, double interval)
    {
        var width = forecasts.Average(one => one.Upper - one.Lower);
        return new(
            forecasts.Count,
            forecasts.Average(one => Math.Abs(one.Central - one.Actual)),
            forecasts.Average(one => one.Central - one.Actual),
            forecasts.Average(one => one.Miss == 0 ? 1.0 : 0),
            width,
            width + (2 / (1 - interval) * forecasts.Average(one => one.Miss))
        );
    }
}
