using Longevity.Actuarial.Measures;
using Longevity.Studies.Results;

namespace Longevity.Studies.Backtests;

internal sealed record BacktestResult(double Interval, int Age, double Interest)
{
    /// <summary>By basis, then by sex.</summary>
    public Dictionary<string, Dictionary<string, BacktestScores>> Bases { get; init; } = [];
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
