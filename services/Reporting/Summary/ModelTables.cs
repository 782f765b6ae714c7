namespace Longevity.Reporting.Summary;

/// <summary>The tables by which models are judged.</summary>
internal static class ModelTables
{
    public static FigureTable Goodness(StudyResults results) =>
        FigureTable.Of(
            "Goodness of fit",
            ["Basis", "Sex", "Likelihood", "Cells", "Parameters", "Dispersion", "AIC", "BIC", "Pivot age"],
            from basis in results.Bases
            from sex in basis.Value
            let fit = sex.Value
            where fit.Bic is not null
            select (Cell[])
                [
                    basis.Key,
                    sex.Key,
                    fit.Likelihood ?? "",
                    Cell.Fixed(fit.Cells, 0),
                    Cell.Fixed(fit.Parameters, 0),
                    Cell.Fixed(fit.Dispersion, 2),
                    Cell.Fixed(fit.Aic, 0),
                    Cell.Fixed(fit.Bic, 0),
                    Cell.Fixed(fit.PivotAge, 1),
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

    public static FigureTable TimeSeries(string basis, Dictionary<string, BasisResult> bySex) =>
        FigureTable.Of(
            $"{basis}: how the effects are projected",
            [
                "Sex",
                "Effect",
                "Process",
                "Volatility",
                "Coefficient",
                "Estimate",
                "Std. error",
                "95% from",
                "95% to",
                "p-value",
            ],
            from sex in bySex
            from effect in sex.Value.TimeSeries ?? []
            from one in effect.Value.Coefficients.Index()
            let isFirst = one.Index == 0
            select (Cell[])
                [
                    isFirst ? sex.Key : "",
                    isFirst ? effect.Key : "",
                    isFirst ? effect.Value.Model : "",
                    Cell.Significant(isFirst ? effect.Value.Volatility : null),
                    one.Item.Name,
                    Cell.Significant(one.Item.Estimate),
                    Cell.Significant(one.Item.StandardError),
                    Cell.Significant(one.Item.Lower),
                    Cell.Significant(one.Item.Upper),
                    Cell.PValue(one.Item.PValue),
                ]
        );

    /// <summary>Wan and Bertschi's table 4.2, with the fit by number of factors.</summary>
    public static FigureTable Spread(string basis, Dictionary<string, BasisResult> bySex) =>
        FigureTable.Of(
            $"{basis}: the spread from the reference",
            ["Sex", "Factors", "Used", "Singular value", "Cumulative share", "Deviance", "BIC"],
            from sex in bySex
            from fit in sex.Value.FitByFactors ?? []
            let has = fit.Factors > 0 && fit.Factors <= sex.Value.SingularValues?.Count
            select (Cell[])
                [
                    sex.Key,
                    Cell.Fixed(fit.Factors, 0),
                    fit.Factors == sex.Value.Factors ? "yes" : "",
                    Cell.Significant(has ? sex.Value.SingularValues?[fit.Factors - 1] : null),
                    Cell.Percent(has ? sex.Value.SingularShares?[fit.Factors - 1] : null),
                    Cell.Fixed(fit.Deviance, 1),
                    Cell.Fixed(fit.Bic, 0),
                ]
        );

    /// <summary>Gaille's tables 1 and 2.</summary>
    public static FigureTable Trends(string basis, Dictionary<string, BasisResult> bySex) =>
        FigureTable.Of(
            $"{basis}: the curves considered for each parameter",
            ["Sex", "Parameter", "Curve", "Used", "BIC", "a", "b", "c", "Largest p-value"],
            from sex in bySex
            from trend in sex.Value.Trends ?? []
            from curve in trend.Value.Candidates
            let coefficients = curve.Value.Coefficients
            where curve.Value.Bic is not null || curve.Key == trend.Value.Form
            select (Cell[])
                [
                    sex.Key,
                    trend.Key,
                    curve.Key,
                    curve.Key == trend.Value.Form ? "yes" : "",
                    Cell.Fixed(curve.Value.Bic, 1),
                    .. Enumerable
                        .Range(0, 3)
                        .Select(i => Cell.Significant(coefficients.ElementAtOrDefault(i)?.Estimate)),
                    Cell.PValue(coefficients.Max(one => one.PValue)),
                ]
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
        return FigureTable.Of(
            $"Model risk of {name}",
            ["Basis", "Best estimate", $"Against {first.Key}", "Share"],
            valuation.ModelRisk is not { } risk
                ? []
                : valuation
                    .Bases.Select(basis =>
                        Row(
                            basis.Key,
                            Cell.Money(basis.Value.BestEstimate),
                            basis.Value.BestEstimate - first.Value.BestEstimate
                        )
                    )
                    .Append(Row("Highest less lowest", Cell.None, risk.Spread))
        );

        Cell[] Row(string label, Cell estimate, double difference) =>
            [label, estimate, Cell.Money(difference), Cell.Share(difference, first.Value.BestEstimate)];
    }
}
