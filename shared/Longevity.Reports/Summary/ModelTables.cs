using Longevity.Actuarial.Measures;
using Longevity.Studies.Backtests;
using Longevity.Studies.Bases;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Summary;

/// <summary>The tables by which models are judged.</summary>
internal static class ModelTables
{
    public static FigureTable Goodness(StudyResults results) =>
        FigureTable.Of(
            "Goodness of fit",
            ["Basis", "Sex", "Likelihood", "Cells", "Parameters", "Dispersion", "AIC", "BIC", "Pivot age"],
            from basis in results.Bases
            from sex in basis.Value
            let fit = sex.Value as ProjectedResult
            where fit is not null
            select (Cell[])
                [
                    basis.Key,
                    sex.Key,
                    fit.Likelihood,
                    Cell.Fixed(fit.Cells, 0),
                    Cell.Fixed(fit.Parameters, 0),
                    Cell.Fixed(fit.Dispersion, 2),
                    Cell.Fixed(fit.Aic, 0),
                    Cell.Fixed(fit.Bic, 0),
                    Cell.Fixed(fit.Pivot(), 1),
                ]
        );

    public static FigureTable Comparison(ModelComparison comparison) =>
        FigureTable.Of(
            $"Ranking of the {comparison.Sex} fits to the same {comparison.Cells:N0} cells ({comparison.Likelihood})",
            ["Basis", "Parameters", "BIC rank", "BIC above best", "AIC rank", "AIC above best"],
            comparison.Ranking.Select(fit =>
                (Cell[])
                    [
                        Figures.Marked(fit.Basis, fit.Implausible),
                        Cell.Fixed(fit.Parameters, 0),
                        Cell.Fixed(fit.BicRank, 0),
                        Cell.Fixed(fit.Bic - comparison.Ranking.Min(one => one.Bic), 1),
                        Cell.Fixed(fit.AicRank, 0),
                        Cell.Fixed(fit.Aic - comparison.Ranking.Min(one => one.Aic), 1),
                    ]
            )
        );

    public static FigureTable Backtest(string name, BacktestResult backtest) =>
        FigureTable.Of(
            $"Backtest {name}",
            [
                "Basis",
                "Sex",
                "Fitted up to",
                "Cells",
                "Mean squared error",
                "Sign test",
                $"Outside {Figures.Level(backtest.Interval)}",
                "Expected outside",
            ],
            from basis in backtest.Bases
            from sex in basis.Value
            from row in sex
                .Value.Origins.Select(origin => (Cell.Whole(origin.Key), (ForecastScore)origin.Value))
                .Concat(sex.Value.Origins.Count > 1 ? [("all", sex.Value)] : [])
            let score = row.Item2
            select (Cell[])
                [
                    basis.Key,
                    sex.Key,
                    row.Item1,
                    Cell.Fixed(score.Cells, 0),
                    new($"{score.Mse:0.00e0}", score.Mse),
                    Cell.Fixed(score.SignTest, 2),
                    Cell.Fixed(score.Outliers, 0),
                    Cell.Fixed(score.ExpectedOutliers, 0),
                ]
        );

    public static FigureTable Intervals(string name, BacktestResult backtest)
    {
        var rows = new List<Cell[]>();
        foreach (var (basis, judged) in backtest.Intervals ?? [])
        {
            foreach (var (sex, scores) in judged.LifeExpectancy)
                rows.Add(Row(basis, $"Years at {backtest.Age}, {sex}", scores.All, value => Cell.Fixed(value, 2)));
            if (judged.Fund is { } fund)
                rows.Add(Row(basis, $"Value of {judged.Valuation}", fund.All, value => Cell.Percent(value)));
        }

        return FigureTable.Of(
            $"Backtest {name}: how the {Figures.Level(backtest.Interval)} intervals held",
            ["Basis", "Of", "Forecasts", "Held", "Error", "Bias", "Width", "Score"],
            rows
        );

        static Cell[] Row(string basis, string subject, IntervalScore score, Func<double, Cell> show) =>
            [
                basis,
                subject,
                Cell.Fixed(score.Forecasts, 0),
                Cell.Percent(score.Covered, 0),
                show(score.Error),
                show(score.Bias),
                show(score.Width),
                show(score.Score),
            ];
    }

    /// <summary>Empty with a single basis.</summary>
    public static FigureTable ModelRisk(string name, ValuationResult valuation)
    {
        var first = valuation.Bases.First();
        var rows = new List<Cell[]>();
        if (valuation.ModelRisk is { } risk)
        {
            foreach (var (basis, liability) in valuation.Bases)
            {
                rows.Add(
                    Row(
                        Figures.Marked(basis, liability.Implausible),
                        Cell.Money(liability.BestEstimate),
                        liability.BestEstimate - first.Value.BestEstimate
                    )
                );
            }
            rows.Add(
                Row(
                    Figures.Marked(
                        "Highest less lowest",
                        valuation.Bases[risk.LowestBasis].Implausible ?? valuation.Bases[risk.HighestBasis].Implausible
                    ),
                    Cell.None,
                    risk.Spread
                )
            );
        }

        return FigureTable.Of(
            $"Model risk of {name}",
            ["Basis", "Best estimate", $"Against {first.Key}", "Share"],
            rows
        );

        Cell[] Row(string label, Cell estimate, double difference) =>
            [label, estimate, Cell.Money(difference), Cell.Share(difference, first.Value.BestEstimate)];
    }
}
