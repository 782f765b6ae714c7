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
                        fit.Basis,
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
                .Value.Origins.Select(origin => ($"{origin.Key}", (ForecastScore)origin.Value))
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
                    Row(basis, Cell.Money(liability.BestEstimate), liability.BestEstimate - first.Value.BestEstimate)
                );
            }
            rows.Add(Row("Highest less lowest", Cell.None, risk.Spread));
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
