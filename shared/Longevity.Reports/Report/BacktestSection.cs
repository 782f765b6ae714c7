using Longevity.Actuarial.Measures;
using Longevity.Reports.Summary;
using Longevity.Studies.Backtests;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;

namespace Longevity.Reports.Report;

internal static class BacktestSection
{
    public static Together Of(StudyResults results) =>
        Together.Introduced(
            new Remark(
                "Each basis is projected from its last fitted year and set against what then happened. "
                    + "A sign test well above zero means that it expected more deaths than occurred, "
                    + "which understates pensions. "
                    + "For single cells the interval leaves out the sampling error in observed deaths, "
                    + "so small populations fall outside it more often."
            ),
            results.Backtests.Select(pair => Backtest(pair.Key, pair.Value))
        );

    private static Together Backtest(string name, BacktestResult backtest) =>
        Together.Of([
            Intervals(name, backtest),
            ModelTables.Backtest(name, backtest),
            .. backtest
                .Bases.SelectMany(
                    basis => basis.Value,
                    (basis, sex) => (Sex: sex.Key, Basis: basis.Key, Scores: sex.Value)
                )
                .GroupBy(one => one.Sex, one => (one.Basis, one.Scores))
                .Select(sex => new ChartRow(Charts(sex.Key, [.. sex], backtest), AreSmall: true)),
        ]);

    private static Together Intervals(string name, BacktestResult backtest)
    {
        if (backtest.Intervals is not { Count: > 0 } bases)
            return Together.Nothing;
        var sexes = bases.Values.SelectMany(judged => judged.LifeExpectancy.Keys).Distinct();
        IEnumerable<Chart> charts =
        [
            .. sexes.Select(sex =>
                ByHorizon(
                    $"{sex}: score for life expectancy",
                    new("Years", Hover: ".2f"),
                    judged => judged.LifeExpectancy.GetValueOrDefault(sex),
                    score => score.Score
                )
            ),
            ByHorizon(
                "the fund: score",
                new("Share of its value", ".0%", ".1%"),
                judged => judged.Fund,
                score => score.Score
            ),
            ByHorizon(
                "the fund: forecast less outcome",
                new("Share of its value", ".0%", ".1%"),
                judged => judged.Fund,
                score => score.Bias
            ),
        ];
        return Together.Of(
            ModelTables.Intervals(name, backtest),
            new Remark(
                "These intervals allow for the sampling error in observed deaths. The fund is today's members, "
                    + "on each year's own rates. A bias below zero understates pensions. "
                    + "The score is the width plus a penalty for any miss, so lower is better. "
                    + "One population's years move together, so this is weak evidence."
            ),
            new ChartRow(charts, AreSmall: true)
        );

        Chart ByHorizon(
            string title,
            Axis y,
            Func<JudgedIntervals, IntervalScores?> scores,
            Func<IntervalScore, double?> value
        ) => new Chart(title, new("Years ahead", Hover: "d"), y).Each(bases, (chart, basis, colour) =>
            {
                if (scores(basis.Value)?.ByHorizon is { } byHorizon)
                {
                    chart.Line(
                        basis.Key,
                        byHorizon.Keys.Select(years => (double)years),
                        byHorizon.Values.Select(value),
                        colour
                    );
                }
            });
    }

    private static IEnumerable<Chart> Charts(
        string sex,
        List<(string Basis, BacktestScores Scores)> bases,
        BacktestResult backtest
    )
    {
        Axis horizon = new("Years ahead", Hover: "d"),
            error = new("Root mean squared error of q", ".2~%", ".3~%");
        yield return Scores(
            "error by age",
            Axis.Age,
            error with
            {
                Scale = "log",
            },
            scores => scores.ByAge,
            score => Math.Sqrt(score.Mse)
        );
        yield return Scores(
            "error by horizon",
            horizon,
            error,
            scores => scores.ByHorizon,
            score => Math.Sqrt(score.Mse)
        );
        yield return Scores(
            "bias by age",
            Axis.Age,
            new("Sign test", Hover: ".2f"),
            scores => scores.ByAge,
            score => score.SignTest
        );
        yield return Scores(
            $"outside the {Figures.Level(backtest.Interval)} interval",
            horizon,
            new("Share of cells", ".0%", ".1%"),
            scores => scores.ByHorizon,
            score => score.Outliers / (double)score.Cells
        );
        yield return Values($"life expectancy at {backtest.Age}", "Years", origin => origin.LifeExpectancy);
        yield return Values(
            $"annuity at {backtest.Age} and {Figures.Level(backtest.Interest)}",
            "Value of 1 a year",
            origin => origin.Annuity
        );

        Chart Scores(
            string title,
            Axis x,
            Axis y,
            Func<BacktestScores, Dictionary<int, ForecastScore>> groups,
            Func<ForecastScore, double?> value
        ) =>
            new Chart($"{sex}: {title}", x, y).Each(
                bases.Where(one => value(one.Scores) is not null),
                (chart, one, colour) =>
                    chart.Line(
                        one.Basis,
                        groups(one.Scores).Keys.Select(key => (double)key),
                        groups(one.Scores).Values.Select(value),
                        colour
                    )
            );

        Chart Values(string title, string unit, Func<OriginScores, ForecastAgainstActual?> measure) =>
            new Chart($"{sex}: {title}", Axis.Year, new(unit, Hover: ".2f")).Each(bases, (chart, one, colour) =>
            {
                var origins = one.Scores.Origins.Values.Select(measure).OfType<ForecastAgainstActual>();
                foreach (var (index, values) in origins.Index())
                {
                    chart.Line(one.Basis, values.Forecast, colour, inLegend: index == 0);
                    if (index == 0 && colour == 0)
                        chart.Points("actual", values.Actual, 6);
                }
            });
    }
}
