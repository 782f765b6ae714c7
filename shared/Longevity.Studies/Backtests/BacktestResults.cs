using Longevity.Actuarial.Measures;
using Longevity.Studies.Results;

namespace Longevity.Studies.Backtests;

internal sealed record BacktestResult(double Interval, int Age, double Interest)
{
    /// <summary>By basis, then by sex.</summary>
    public Dictionary<string, Dictionary<string, BacktestScores>> Bases { get; init; } = [];

    /// <summary>By basis, for those with paths. Absent in results of version 0.1.</summary>
    public Dictionary<string, JudgedIntervals>? Intervals { get; init; }
}

/// <summary>How a basis's intervals held, with the chance in observed deaths allowed for.</summary>
/// <param name="LifeExpectancy">By sex, in years, on each year's period table.</param>
/// <param name="Valuation">The one whose members are the fund.</param>
/// <param name="Fund">Their value on each year's period table, in shares of the actual value.</param>
internal sealed record JudgedIntervals(
    Dictionary<string, IntervalScores> LifeExpectancy,
    string? Valuation,
    IntervalScores? Fund
);

internal sealed record IntervalScores(IntervalScore All, Dictionary<int, IntervalScore> ByHorizon)
{
    public static IntervalScores Of(IReadOnlyCollection<IntervalForecast> forecasts, double interval) =>
        new(
            IntervalScore.Of(forecasts, interval),
            forecasts
                .GroupBy(one => one.Horizon)
                .OrderBy(alike => alike.Key)
                .ToDictionary(alike => alike.Key, alike => IntervalScore.Of([.. alike], interval))
        );
}

/// <summary>The scores of one basis and sex, over all origins together.</summary>
/// <param name="ByHorizon">By years after the origin.</param>
internal sealed record BacktestScores(
    int Cells,
    double Mse,
    double SignTest,
    int? Outliers,
    double? ExpectedOutliers,
    Dictionary<int, ForecastScore> ByAge,
    Dictionary<int, ForecastScore> ByHorizon,
    Dictionary<int, OriginScores> Origins
) : ForecastScore(Cells, Mse, SignTest, Outliers, ExpectedOutliers);

/// <summary>The scores from one origin. The values are absent where the backtest's age is not a fitted one.</summary>
internal sealed record OriginScores(
    int Cells,
    double Mse,
    double SignTest,
    int? Outliers,
    double? ExpectedOutliers,
    ForecastAgainstActual? LifeExpectancy,
    ForecastAgainstActual? Annuity
) : ForecastScore(Cells, Mse, SignTest, Outliers, ExpectedOutliers);

/// <summary>A measure on each year's period table.</summary>
internal sealed record ForecastAgainstActual(Curve Forecast, Curve Actual);
