namespace Longevity.Reporting.Summary;

/// <summary>The tables that sum up a study.</summary>
internal static class ResultTables
{
    /// <summary>What the terminal shows at the end of a run.</summary>
    public static IEnumerable<FigureTable> Headline(StudyResults results) =>
        MeasureKind.Of(results).Select(MeasureTables.Values).Prepend(Fits(results))
            .Concat(results.Experiences.Select(experience => MeasureTables.Experience(experience.Key, experience.Value, withBands: false)))
            .Concat(results.ModelComparisons.Select(ModelTables.Comparison))
            .Concat(results.Backtests.Select(backtest => ModelTables.Backtest(backtest.Key, backtest.Value)))
            .Concat([CapitalTables.Company(results), CapitalTables.Calibrations(results), CapitalTables.DanishStresses(results)])
            .Concat(results.Valuations.SelectMany(valuation => new[] { ModelTables.ModelRisk(valuation.Key, valuation.Value), CapitalTables.Capital(valuation.Key, valuation.Value) }))
            .Where(table => table.Rows.Count > 0);

    public static FigureTable Populations(IReadOnlyDictionary<string, PopulationSummary> populations) => FigureTable.Of(
        "Populations",
        ["Population", "Sexes", "Ages", "Years", "Deaths", "Person-years", "Missing cells"],
        from pair in populations
        let p = pair.Value
        select (Cell[])[pair.Key, string.Join(", ", p.Sexes), Figures.Range(p.Ages), Figures.Range(p.Years), Cell.Fixed(p.Deaths, 0), Cell.Fixed(p.Exposure, 0), Cell.Fixed(p.MissingCells, 0)]);

    public static FigureTable Members(IEnumerable<KeyValuePair<string, ValuationResult>> valuations) => FigureTable.Of(
        "Members",
        ["Valuation", "Date", "Members", "Women", "Deferred", "With spouse", "Ages", "Pensions a year", "Columns ignored"],
        from pair in valuations
        let m = pair.Value.Members
        select (Cell[])[
            pair.Key, $"{pair.Value.Date:yyyy-MM-dd}", Cell.Fixed(m.Members, 0), Cell.Fixed(m.Women, 0), Cell.Fixed(m.Deferred, 0), Cell.Fixed(m.WithSpouse, 0),
            Figures.Range(m.Ages), Cell.Money(m.TotalPension), string.Join(", ", m.IgnoredColumns)]);

    public static FigureTable Fits(StudyResults results) => FigureTable.Of(
        "Bases",
        ["Basis", "Model", "Sex", "Ages", "Years", "Deviance", "Drift", "Volatility"],
        from basis in results.Bases
        from sex in basis.Value
        let fit = sex.Value
        select (Cell[])[
            basis.Key, fit.Model ?? "", sex.Key, Figures.Range(fit.AgeRange), Figures.Range(fit.YearRange), Cell.Fixed(fit.Deviance, 1), Cell.Significant(fit.Drift?[0]), Cell.Significant(fit.Volatility?[0])]);

    /// <summary>The best estimate by segment and sex.</summary>
    public static FigureTable Parts(string name, ValuationResult valuation)
    {
        var all = valuation.Bases.Values.ToList();
        var segments = (all[0].Segments ?? []).SelectMany(segment => segment.Value.Sexes?.Keys.Append(null) ?? [null], (segment, sex) => (Segment: (string?)segment.Key, Sex: sex));
        return FigureTable.Of(
            $"{name}: best estimate by {(all[0].Segments is null ? "" : "segment and ")}sex",
            ["Segment", "Sex", "Pensions a year", .. valuation.Bases.Keys],
            segments.Concat((all[0].Sexes ?? []).Keys.Select(sex => ((string?)null, (string?)sex))).Select(row => (Cell[])[
                row.Item1 ?? (all[0].Segments is null ? "" : "All segments"), row.Item2 ?? "both", Cell.Money(Part(all[0], row)?.Pension), .. all.Select(liability => Cell.Money(Part(liability, row)?.BestEstimate))]));

        static PartResult? Part(LiabilityResult liability, (string? Segment, string? Sex) row) =>
            row.Sex is null ? liability.Segments?[row.Segment ?? ""] : (row.Segment is null ? liability.Sexes : liability.Segments?[row.Segment].Sexes)?[row.Sex];
    }

    public static FigureTable Sensitivities(string name, ValuationResult valuation) => FigureTable.Of(
        $"{name}: sensitivities",
        ["Basis", "Duration (years)", "Cost of one more year of life", "Share", "Spread of paths", "Spread from the trend alone"],
        from basis in valuation.Bases
        let one = basis.Value
        select (Cell[])[
            basis.Key, Cell.Fixed(one.Duration, 1), Cell.Money(one.OneMoreYear?.Cost), one.OneMoreYear is null ? Cell.None : Cell.Share(one.OneMoreYear.Cost, one.BestEstimate),
            Cell.Money(one.Simulated?.StandardDeviation), Cell.Money(one.SimulatedTrendOnly?.StandardDeviation)]);

    public static FigureTable Distribution(string basis, LiabilityResult liability, Simulated simulated) => FigureTable.Of(
        $"Liability on {basis} over {simulated.Paths:N0} paths",
        ["Level", "Liability", "Against best estimate", "Monte Carlo error", "Expected shortfall"],
        from level in simulated.Levels()
        let quantile = simulated.Quantiles[level.Text]
        select (Cell[])[
            Figures.Level(level.Value), Cell.Money(quantile), Cell.Share(quantile - liability.BestEstimate, liability.BestEstimate),
            Cell.Money(simulated.StandardErrors[level.Text]), Cell.Money(simulated.ExpectedShortfall[level.Text])]);
}
