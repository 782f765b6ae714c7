using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Stresses;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Summary;

/// <param name="Stress">Its name in the study, if it is a stress.</param>
internal sealed record CapitalMeasure(string Description, double Capital, string Stress = "")
{
    /// <summary>The description, with the name only where that is needed.</summary>
    public string Plain { get; init; } = Description;
}

/// <summary>The tables that lead from data to capital.</summary>
internal static class CapitalTables
{
    public static FigureTable Capital(string name, ValuationResult valuation) =>
        FigureTable.Of(
            $"Capital for {name}: {Wording.Count(valuation.Members.Members, "member")} at {valuation.Date:yyyy-MM-dd}",
            ["Basis", "Measure", "Name", "Liability", "Capital", "Share"],
            valuation.Bases.SelectMany(basis =>
                CapitalRows(Figures.Marked(basis.Key, basis.Value.Implausible), basis.Value)
            )
        );

    /// <summary>The same for one basis, narrow enough for a phone.</summary>
    public static FigureTable OnOneBasis(string title, LiabilityResult liability) =>
        FigureTable.Of(
            Figures.Marked(title, liability.Implausible),
            ["Measure", "Liability", "Capital", "Share"],
            Measures(liability)
                .Select(one => (Cell[])[one.Plain, .. Amounts(one, liability.BestEstimate)])
                .Prepend(["Best estimate", Cell.Money(liability.BestEstimate), Cell.None, Cell.None])
        );

    public static FigureTable RiskMargins(string name, ValuationResult valuation) =>
        FigureTable.Of(
            $"{name}: the risk margin, which is part of the liability",
            ["Basis", "Rule", "With the best estimate", "Risk margin", "Share"],
            from basis in valuation.Bases
            from margin in RiskMargin(basis.Value)
            select (Cell[])[basis.Key, margin.Description, .. Amounts(margin, basis.Value.BestEstimate)]
        );

    public static FigureTable OneYear(string name, ValuationResult valuation) =>
        FigureTable.Of(
            $"{name}: one-year value-at-risk",
            [
                "Basis",
                "Level",
                "Capital",
                "95% from",
                "95% to",
                Terms.MeanChange,
                "Capital from that mean",
                "Expected shortfall",
                Terms.UniformStress,
                "Refits",
                "Failed",
            ],
            from basis in valuation.Bases
            from stress in basis.Value.Stresses ?? []
            let risk = stress.Value.OneYear
            where risk is not null
            select (Cell[])
                [
                    basis.Key,
                    Figures.Level(risk.Level),
                    Cell.Money(stress.Value.Capital),
                    Cell.Money(risk.Lower),
                    Cell.Money(risk.Upper),
                    Cell.Money(risk.Mean),
                    Cell.Money(risk.CapitalFromMean),
                    Cell.Money(risk.ExpectedShortfall),
                    Cell.Percent(risk.UniformStress),
                    Cell.Fixed(risk.Paths, 0),
                    Cell.Fixed(risk.FailedRefits, 0),
                ]
        );

    public static FigureTable OwnBasis(string name, ValuationResult valuation) =>
        FigureTable.Of(
            $"{name}: what its own mortality does to the liability",
            ["Basis", "Without its experience", "With it", "Change", "Share"],
            from basis in valuation.Bases
            where basis.Value.WithoutExperience is not null
            let without = basis.Value.WithoutExperience.GetValueOrDefault()
            let change = basis.Value.BestEstimate - without
            select (Cell[])
                [
                    basis.Key,
                    Cell.Money(without),
                    Cell.Money(basis.Value.BestEstimate),
                    Cell.Money(change),
                    Cell.Share(change, without),
                ]
        );

    public static FigureTable Sources(string name, ValuationResult valuation) =>
        FigureTable.Of(
            $"{name}: where the run-off's risk comes from",
            ["Basis", "Level", "Risk", "Std. dev.", "Capital", "Share", "Monte Carlo error"],
            from basis in valuation.Bases
            from sources in (basis.Value.Stresses ?? []).Values.Select(stress => stress.Sources).OfType<RiskSources>()
            from one in new (string Name, RiskSource? Risk)[]
            {
                ("Trend: future improvements", sources.Trend),
                ("Level: the fund's own estimates", sources.Estimates),
                (Terms.IdiosyncraticSource, sources.Lifetimes),
                ("Together", sources.Together),
            }
            where one.Risk is not null
            select (Cell[])
                [
                    basis.Key,
                    Figures.Level(sources.Level),
                    one.Name,
                    Cell.Money(one.Risk.StandardDeviation),
                    Cell.Money(one.Risk.Capital),
                    Cell.Share(one.Risk.Capital, basis.Value.BestEstimate),
                    Cell.Money(one.Risk.StandardError > 0 ? one.Risk.StandardError : null),
                ]
        );

    public static FigureTable Calibrations(StudyResults results) =>
        FigureTable.Of(
            "Calibrated Danish stress",
            ["Calibration", "Sex", "Level", "Trend", "Years added at 65", "Paths"],
            from calibration in results.Calibrations
            from sex in calibration.Value
            select (Cell[])
                [
                    calibration.Key,
                    sex.Key,
                    Cell.Percent(sex.Value.Level, 2),
                    Cell.Percent(sex.Value.Trend, 2),
                    Cell.Fixed(sex.Value.Increase?[65], 2),
                    Cell.Fixed(sex.Value.Paths, 0),
                ]
        );

    public static FigureTable DanishStresses(StudyResults results) =>
        FigureTable.Of(
            "Danish stresses",
            ["Name", "Level", "Trend", "Poisson", "Expected deaths", "Observed deaths"],
            from stress in results.Stresses
            let one = stress.Value
            select (Cell[])
                [
                    stress.Key,
                    Cell.Percent(one.Level, 2),
                    Cell.Percent(one.Trend, 2),
                    Cell.Percent(one.Poisson, 2),
                    Cell.Fixed(one.ExpectedDeaths, 0),
                    Cell.Fixed(one.ObservedDeaths, 0),
                ]
        );

    /// <summary>The measures of capital and then the risk margin, as the result files list them.</summary>
    public static IEnumerable<CapitalMeasure> WithRiskMargin(LiabilityResult liability) =>
        Measures(liability).Concat(RiskMargin(liability));

    /// <summary>Each stress, and the run-off at its highest level.</summary>
    public static IEnumerable<CapitalMeasure> Measures(LiabilityResult liability)
    {
        var best = liability.BestEstimate;
        foreach (var (name, stressed) in liability.Stresses ?? [])
        {
            yield return new(stressed.Description, stressed.Capital, name)
            {
                Plain = PlainNames.Stress(liability, name),
            };
        }
        if (liability.Simulated is { Paths: > 0 } && liability.Simulated.Levels()[^1] is var top)
        {
            var runOff = liability.Simulated.Quantiles[top.Text] - best;
            var included = liability.SimulatedTrendOnly is null ? "" : Terms.IdiosyncraticRiskIncluded;
            yield return new($"Run-off value-at-risk, {Figures.Level(top.Value)}{included}", runOff);
            if (liability.WithLifetimes(top) is { } widened)
                yield return new(Terms.WidenedRunOff, widened - best);
        }
    }

    /// <summary>One row, or none.</summary>
    public static IEnumerable<CapitalMeasure> RiskMargin(LiabilityResult liability)
    {
        if (liability is { RiskMargin: { } margin, RiskMarginRule: { } rule })
        {
            var source = rule.Name() is { } name ? $" ({name})" : "";
            yield return new($"Risk margin, {Figures.Level(rule.CostOfCapital)} cost of capital{source}", margin);
        }
    }

    private static IEnumerable<Cell[]> CapitalRows(string basis, LiabilityResult liability) =>
        WithRiskMargin(liability)
            .Select(one => (Cell[])[basis, one.Description, one.Stress, .. Amounts(one, liability.BestEstimate)])
            .Prepend([basis, "Best estimate", "", Cell.Money(liability.BestEstimate), Cell.None, Cell.None]);

    private static Cell[] Amounts(CapitalMeasure measure, double best) =>
        [Cell.Money(best + measure.Capital), Cell.Money(measure.Capital), Cell.Share(measure.Capital, best)];
}
