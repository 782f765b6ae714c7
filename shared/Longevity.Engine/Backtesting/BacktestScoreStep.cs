using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Studies.Backtests;
using Longevity.Studies.Documents;
using Longevity.Studies.Results;

namespace Longevity.Engine.Backtesting;

/// <summary>Scores one basis's forecasts from each origin of a backtest.</summary>
internal static class BacktestScoreStep
{
    public static StepOutput Do(ScoreBacktest command, StepInputs inputs)
    {
        var output = new StepOutput();
        var spec = inputs.Study.Backtests[command.Backtest];
        var batches = new List<BacktestCounts>();
        foreach (var batch in command.Needs.Where(stepId => StepCommand.StageOf(stepId) == StepCommand.Simulate))
            batches.Add(inputs.Get(Artifacts.BacktestBatch(batch)));
        output.ReportFailedRefits(
            spec.Place,
            batches.Sum(batch => batch.FailedPaths),
            batches.Sum(batch => batch.Paths + batch.FailedPaths)
        );

        var forecasts = new List<(Sex Sex, int Origin, List<ForecastCell> Cells, OriginScores Scores)>();
        var judge = inputs.Study.IsStochastic(command.Basis) ? IntervalJudge.For(inputs, spec, command.Basis) : null;
        foreach (var origin in spec.Fits)
        {
            var (basis, tests, lastKnown) = BacktestFit.Of(inputs, command.Backtest, command.Basis, origin);
            if (!forecasts.Exists(earlier => earlier.Origin == lastKnown))
                judge?.Add(basis, tests, lastKnown);
            foreach (var (index, test) in tests.Index())
            {
                var central = basis.Central(test.Observed.Years.Last);
                var cells = test.Cells(
                        central,
                        lastKnown,
                        ShareBelow(batches.FindAll(batch => batch.Origin == origin), index),
                        spec.Interval
                    )
                    .ToList();
                forecasts.Add((test.Sex, lastKnown, cells, Score(spec, test, central, cells)));
            }
        }

        if (judge is not null)
            output.Add(ResultFields.Intervals(command.Backtest, command.Basis), judge.Result());

        // Origins that fall in excluded years give the same fit, which counts once.
        foreach (var sex in forecasts.DistinctBy(one => (one.Sex, one.Origin)).GroupBy(one => one.Sex))
        {
            var cells = sex.SelectMany(one => one.Cells).ToList();
            var all = ForecastScore.Of(cells, spec.Interval);
            var scores = new BacktestScores(
                all.Cells,
                all.Mse,
                all.SignTest,
                all.Outliers,
                all.ExpectedOutliers,
                By(cell => cell.Age),
                By(cell => cell.Year - cell.Origin),
                sex.ToDictionary(one => one.Origin, one => one.Scores)
            );
            output.Add(ResultFields.Scores(command.Backtest, command.Basis, sex.Key), scores);

            Dictionary<int, ForecastScore> By(Func<ForecastCell, int> key) =>
                cells
                    .GroupBy(key)
                    .OrderBy(group => group.Key)
                    .ToDictionary(group => group.Key, group => ForecastScore.Of([.. group], spec.Interval));
        }
        return output;
    }

    private static double[]? ShareBelow(List<BacktestCounts> batches, int sex)
    {
        var paths = batches.Sum(batch => batch.Paths);
        return paths == 0
            ? null
            : [.. batches[0].Below[sex].Select((_, cell) => batches.Sum(batch => batch.Below[sex][cell]) / paths)];
    }

    // Gaille's table 3: each year's period value on the forecast and on the observed rates.
    private static OriginScores Score(BacktestSpec spec, Backtest test, Scenario central, List<ForecastCell> cells)
    {
        var score = ForecastScore.Of(cells, spec.Interval);
        var actual = test.Actual(central);
        return new(
            score.Cells,
            score.Mse,
            score.SignTest,
            score.Outliers,
            score.ExpectedOutliers,
            Compare(life => new LifeExpectancy(life)),
            Compare(life => new Annuity(life, YieldCurve.Flat(spec.Interest)))
        );

        ForecastAgainstActual? Compare(Func<Life, Measure> measure) =>
            test.Observed.Ages.Contains(spec.Age) ? new(On(central, measure), On(actual, measure)) : null;

        Curve On(Scenario rates, Func<Life, Measure> measure) =>
            Curve.Of(test.Observed.Years, year =>
                double.IsNaN(test.Observed[spec.Age, year])
                    ? null
                    : measure(new(test.Sex, spec.Age, year, TableKind.Period)).Value(rates)
            );
    }
}
