using Longevity.Actuarial.Funding;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Funding;

namespace Longevity.Reports.Summary;

/// <summary>The tables of one funding.</summary>
internal sealed class FundingTables(string name, FundingResult funding)
{
    public const string LeftOut =
        "The model leaves out credit and currency risk, any link between mortality and the economy, the sponsor's strength, "
        + "investment costs, tax and collateral. It also leaves out new members, further accrual, and any change of "
        + "contributions or investments as the level moves. Matching assets follow the liability exactly, which no real "
        + "portfolio does. It is no tool for choosing investments.";

    public static string NameOf(FundingRisk source) =>
        source switch
        {
            FundingRisk.Growth => "Growth assets",
            FundingRisk.Lifetimes => "Idiosyncratic risk",
            _ => source.ToString(),
        };

    /// <summary>The sources that are simulated, the largest first.</summary>
    public List<FundingRisk> Ranking() =>
        [
            .. Enum.GetValues<FundingRisk>()
                .Where(source => source != FundingRisk.Lifetimes || funding.RandomLifetimes)
                .OrderByDescending(funding.Risks.Of),
        ];

    public FigureTable Risks()
    {
        List<(string Label, Func<FundingRisks, double> Of)> lines =
        [
            .. Ranking().Select(source => (NameOf(source), (Func<FundingRisks, double>)(risks => risks.Of(source)))),
            ("Diversification", risks => risks.Diversification),
            ("All together", risks => risks.Total),
        ];
        return FigureTable.Of(
            $"{name}: the fall in surplus over one year, at {Figures.Level(funding.Level)}",
            ["Risk", "Amount", "Share of the liability", "Monte Carlo error", "After the hedge"],
            lines.Select(line =>
                (Cell[])
                    [
                        line.Label,
                        Cell.Money(line.Of(funding.Risks)),
                        Cell.Percent(line.Of(funding.Risks) / funding.Liability),
                        Cell.Money(line.Of(funding.RiskErrors)),
                        Cell.Money(funding.Hedged is { } hedged ? line.Of(hedged.Risks) : null),
                    ]
            )
        );
    }

    public FigureTable Years() =>
        FigureTable.Of(
            $"{name}: the fund over time",
            [
                "Hedge",
                "Year",
                "Mean liability",
                "Mean assets",
                "Level, 5% point",
                "Median level",
                "Level, 95% point",
                "Chance of full funding",
            ],
            funding.Views.SelectMany(view =>
                view.Years.Select(year => Row(view, year.Key, year.Value)).Prepend(Today(view))
            )
        );

    /// <summary>Every quantile of every figure.</summary>
    public FigureTable Quantiles() =>
        FigureTable.Of(
            $"{name}: quantiles",
            ["Hedge", "Year", "Quantile", "Liability", "Assets", "Surplus", "Funding level"],
            from view in funding.Views
            from year in view.Years
            from level in year.Value.Level.Levels()
            select (Cell[])
                [
                    HedgeOf(view),
                    Cell.Whole(year.Key),
                    Cell.Percent(level.Value, 2),
                    Cell.Money(year.Value.Liability.Quantiles[level.Text]),
                    Cell.Money(year.Value.Assets.Quantiles[level.Text]),
                    Cell.Money(year.Value.Surplus.Quantiles[level.Text]),
                    Cell.Percent(year.Value.Level.Quantiles[level.Text]),
                ]
        );

    private Cell[] Today(FundingView view) =>
        [
            HedgeOf(view),
            Cell.Whole(0),
            Cell.Money(view.Liability),
            Cell.Money(view.Assets),
            "",
            Cell.Percent(view.Assets / view.Liability),
            "",
            "",
        ];

    private Cell[] Row(FundingView view, int year, FundingYear fund) =>
        [
            HedgeOf(view),
            Cell.Whole(year),
            Cell.Money(fund.Liability.Mean),
            Cell.Money(fund.Assets.Mean),
            Cell.Percent(fund.Fan[0]),
            Cell.Percent(fund.Fan[2]),
            Cell.Percent(fund.Fan[^1]),
            Cell.Percent(fund.ProbabilityFunded),
        ];

    private string HedgeOf(FundingView view) =>
        funding.Hedge is null ? ""
        : ReferenceEquals(view, funding) ? "None"
        : funding.Hedge;
}
