using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Hedges;

namespace Longevity.Reports.Summary;

/// <summary>The tables of what hedges remove and what they cost.</summary>
internal static class HedgeTables
{
    public static FigureTable SideBySide(StudyResults results) =>
        FigureTable.Of(
            "Hedges",
            [
                "Hedge",
                "Fund",
                "Cost",
                "Variance removed",
                Terms.WithIdiosyncraticRisk,
                "Run-off capital freed",
                "Risk margin saved",
                "Break-even fee",
            ],
            from pair in results.Hedges
            let hedge = pair.Value
            select (Cell[])
                [
                    Figures.Marked(pair.Key, results.Valuations[hedge.Valuation].Bases[hedge.Basis].Implausible),
                    results.Valuations.Count > 1 ? hedge.Valuation : "",
                    hedge.IsPriced || hedge.Cost != 0 ? Cell.Money(hedge.Cost) : "no price",
                    Cell.Percent(hedge.Effectiveness),
                    Cell.Percent(hedge.EffectivenessWithLifetimes),
                    Cell.Money(hedge.RunOff.Fall),
                    Cell.Money(hedge.RiskMargin.Fall),
                    Cell.Percent(hedge.BreakEvenFee, 2),
                ]
        );

    public static FigureTable Instruments(string name, HedgeResult hedge) =>
        FigureTable.Of(
            $"{name}: the instruments",
            [
                "Name",
                "Type",
                "Written on",
                "Notional",
                "Central index",
                "Fixed",
                "Net cost",
                "Premium",
                "Pays on average",
            ],
            from pair in hedge.Instruments
            let one = pair.Value
            select (Cell[])
                [
                    pair.Key,
                    one.Type,
                    one.Description,
                    one.Notional == 0 ? "not used" : Cell.Money(one.Notional),
                    Cell.Percent(one.Central, 3),
                    one.Central is null ? Cell.Money(one.Fixed) : Cell.Percent(one.Fixed, 3),
                    Cell.Money(one.Cost),
                    Cell.Money(one.Premium),
                    Cell.Money(one.ExpectedPayment),
                ]
        );

    public static FigureTable Capital(string name, StudyResults results)
    {
        var hedge = results.Hedges[name];
        var stresses = results.Valuations[hedge.Valuation].Bases[hedge.Basis].Stresses ?? [];
        (string Measure, string Name, BeforeAndAfter Capital)[] rows =
        [
            .. hedge.Stresses.Select(one => (stresses[one.Key].Description, one.Key, one.Value)),
            ($"Run-off value-at-risk, {Figures.Level(hedge.Hedged.Levels()[^1].Value)}", "", hedge.RunOff),
            ($"Risk margin, {Figures.Level(hedge.RiskMarginRule.CostOfCapital)} cost of capital", "", hedge.RiskMargin),
        ];
        return FigureTable.Of(
            $"{name}: capital before and after",
            ["Measure", "Name", "Before", "After", "Fall"],
            rows.Select(row =>
                (Cell[])
                    [
                        row.Measure,
                        row.Name,
                        Cell.Money(row.Capital.Before),
                        Cell.Money(row.Capital.After),
                        Cell.Money(row.Capital.Fall),
                    ]
            )
        );
    }

    public static FigureTable Remaining(StudyResults results) =>
        FigureTable.Of(
            "What each hedge leaves, in standard deviations",
            ["Hedge", "On the paths, before", "After", "Trend left", "Basis risk", Terms.IdiosyncraticRiskLeft],
            from pair in results.Hedges
            let hedge = pair.Value
            select (Cell[])
                [
                    pair.Key,
                    Cell.Money(hedge.Unhedged.StandardDeviation),
                    Cell.Money(hedge.Hedged.StandardDeviation),
                    Cell.Money(hedge.Remaining.Trend),
                    Cell.Money(hedge.Remaining.BasisRisk),
                    Cell.Money(hedge.Remaining.Lifetimes),
                ]
        );

    public static FigureTable OtherBases(StudyResults results) =>
        FigureTable.Of(
            "The same terms, if another basis is right",
            ["Hedge", "Basis", "Cost", "Variance removed", "Monte Carlo error", "Run-off capital freed"],
            from hedge in results.Hedges
            where hedge.Value.MeasuredOn.Count > 0
            from basis in hedge.Value.MeasuredOn.Prepend(new(hedge.Value.Basis, hedge.Value))
            select (Cell[])
                [
                    hedge.Key,
                    Figures.Marked(basis.Key, results.Valuations[hedge.Value.Valuation].Bases[basis.Key].Implausible),
                    Cell.Money(basis.Value.Cost),
                    Cell.Percent(basis.Value.Effectiveness),
                    Cell.Percent(basis.Value.EffectivenessError),
                    Cell.Money(basis.Value.RunOff.Fall),
                ]
        );

    public static FigureTable FixedLegs(string name, StudyResults results)
    {
        var hedge = results.Hedges[name];
        var legs = hedge
            .Instruments.Where(one => one.Value.FixedLeg is not null)
            .ToDictionary(one => one.Key, one => one.Value.FixedLeg ?? []);
        var firstYear = results.Valuations[hedge.Valuation].Date.Year;
        var years = Enumerable.Range(0, legs.Values.Select(leg => leg.Count).DefaultIfEmpty().Max());
        return FigureTable.Of(
            $"Fixed leg {name}",
            ["Year from", .. legs.Keys],
            years.Select(t =>
                (Cell[])[Cell.Whole(firstYear + t), .. legs.Values.Select(leg => Cell.Money(leg.ElementAtOrDefault(t)))]
            )
        ) with
        {
            Wide = new("Instrument", [.. legs.Keys], "Payment"),
        };
    }
}
