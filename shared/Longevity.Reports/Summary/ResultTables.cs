using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Kinds;
using Longevity.Studies.Results;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Summary;

/// <summary>The tables that sum up a study.</summary>
internal static class ResultTables
{
    /// <summary>What the terminal shows at the end of a run.</summary>
    public static IEnumerable<FigureTable> Headline(StudyResults results)
    {
        List<FigureTable> tables =
        [
            Readings(results.Readings),
            Fits(results),
            .. MeasureKind.Of(results).Select(MeasureTables.Values),
            .. results.Experiences.Select(one => ExperienceTables.Totals(one.Key, one.Value)),
            .. results.ModelComparisons.Select(ModelTables.Comparison),
            .. results.Backtests.Select(backtest => ModelTables.Backtest(backtest.Key, backtest.Value)),
            .. results.Backtests.Select(backtest => ModelTables.Intervals(backtest.Key, backtest.Value)),
            .. BasisKinds.Summaries(results.Bases).Where(one => one.IsHeadline).Select(one => one.Table),
            CapitalTables.Calibrations(results),
            CapitalTables.DanishStresses(results),
        ];
        foreach (var (name, valuation) in results.Valuations)
        {
            tables.Add(FundTables.Statuses(name, valuation));
            tables.Add(BenefitTables.ServiceAndExpenses(name, valuation));
            tables.Add(BenefitTables.Defaults(name, valuation));
            tables.Add(ModelTables.ModelRisk(name, valuation));
            tables.Add(CapitalTables.OwnBasis(name, valuation));
            tables.Add(CapitalTables.Sources(name, valuation));
            tables.Add(CapitalTables.Capital(name, valuation));
            tables.Add(ConfidenceTables.Levels(name, valuation));
        }

        tables.AddRange((results.Changes ?? []).SelectMany(one => new ChangeTables(one.Key, one.Value).All()));

        if (results.Validation is { } pack)
            tables.Add(new ValidationTables(pack).Revisions());
        tables.Add(HedgeTables.SideBySide(results));
        tables.Add(HedgeTables.OtherBases(results));
        foreach (var funding in (results.Funding ?? []).Select(one => new FundingTables(one.Key, one.Value)))
            tables.AddRange(funding.Risks(), funding.Years());
        tables.Add(Exports(results));
        return tables.Where(table => table.Rows.Count > 0);
    }

    public static FigureTable Exports(StudyResults results) =>
        FigureTable.Of(
            "Exports",
            ["File", "Paths", "Rows"],
            (results.Exports ?? []).Values.Select(export =>
                (Cell[])
                    [export.File, Cell.Fixed(export.Paths, 0), Cell.Fixed((long)export.Paths * export.RowsPerPath, 0)]
            )
        );

    public static FigureTable Populations(IReadOnlyDictionary<string, PopulationSummary> populations) =>
        FigureTable.Of(
            "Populations",
            ["Population", "Sexes", "Ages", "Years", "Lives", "Deaths", "Person-years", "Missing cells"],
            from pair in populations
            let p = pair.Value
            select (Cell[])
                [
                    pair.Key,
                    string.Join(", ", p.Sexes),
                    Figures.Range(p.Ages) + (p.OpenAge is null ? "" : "+"),
                    p.Records is { } records
                        ? $"{records.From:yyyy-MM-dd} to {records.To:yyyy-MM-dd}"
                        : Figures.Range(p.Years),
                    Cell.Fixed(p.Records?.Lives, 0),
                    p.Records is null ? Cell.Fixed(p.Deaths, 0) : Roughly(p.Deaths),
                    Cell.Fixed(p.Exposure, 0),
                    Cell.Fixed(p.MissingCells, 0),
                ]
        );

    // An exact total would give away, by subtraction, a small group that another table leaves out.
    private static Cell Roughly(double deaths)
    {
        var rounded = 10 * Math.Round(deaths / 10);
        return rounded < 10 ? "under 10" : new Cell($"about {rounded:N0}", rounded, "#,##0");
    }

    public static FigureTable Readings(IEnumerable<FileReading>? readings) =>
        FigureTable.Of(
            "What was read from each file",
            ["File", "Sheet", "Column", "Sex", "Read as", "Ages or terms", "Years", "Life expectancy at 65"],
            from one in (readings ?? []).Distinct()
            select (Cell[])
                [
                    one.File,
                    one.Sheet ?? "",
                    one.Column,
                    one.Sex ?? "",
                    one.Quantity,
                    one.Ages,
                    one.Years ?? "",
                    one.LifeExpectancy ?? "",
                ]
        );

    public static FigureTable Fits(StudyResults results) =>
        FigureTable.Of(
            "Bases",
            ["Basis", "Model", "Sex", "Ages", "Years", "History ends", "Deviance", "Drift", "Volatility"],
            from basis in results.Bases
            from sex in basis.Value
            let fit = sex.Value
            let projected = fit as ProjectedResult
            select (Cell[])
                [
                    basis.Key,
                    PlainNames.Model(results, basis.Key),
                    sex.Key,
                    Figures.Range(fit.AgeRange),
                    Figures.Range(fit.YearRange),
                    $"{fit.HistoryUntil}{(fit.HistoryIsAssumed is true ? " or later" : "")}",
                    Cell.Fixed(projected?.Deviance, 1),
                    Cell.Significant(projected?.Drift[0]),
                    Cell.Significant(projected?.Volatility[0]),
                ]
        );

    public static FigureTable Distribution(string basis, LiabilityResult liability, Simulated simulated) =>
        FigureTable.Of(
            $"Liability on {basis} over {simulated.Paths:N0} paths",
            ["Level", "Liability", "Against best estimate", "Monte Carlo error", "Expected shortfall"],
            from level in simulated.Levels()
            let quantile = simulated.Quantiles[level.Text]
            select (Cell[])
                [
                    Figures.Level(level.Value),
                    Cell.Money(quantile),
                    Cell.Share(quantile - liability.BestEstimate, liability.BestEstimate),
                    Cell.Money(simulated.StandardErrors[level.Text]),
                    Cell.Money(simulated.ExpectedShortfall[level.Text]),
                ]
        );
}
