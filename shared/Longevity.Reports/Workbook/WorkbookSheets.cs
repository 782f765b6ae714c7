using System.Text;
using Longevity.Reports.Summary;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Kinds;
using Longevity.Studies.Results;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Workbook;

/// <summary>What results.xlsx holds: the summary, the report's tables, the death rates and the audit trail.</summary>
internal static class WorkbookSheets
{
    public static IEnumerable<FigureTable> Of(StudyResults results, IReadOnlyDictionary<string, byte[]> files) =>
        [
            new(
                "Summary",
                ["Subject", "Basis", "Figure", "Value"],
                [
                    ["Study", "", results.Name, ""],
                    .. results.Warnings.Count == 0
                        ? []
                        : new Cell[][]
                        {
                            ["Warnings", "", "Read them on the next sheet", Cell.Fixed(results.Warnings.Count, 0)],
                        },
                    .. KeyFigures
                        .Of(results)
                        .Select(figure => (Cell[])[figure.Subject, figure.Basis, figure.Figure, figure.Value]),
                ]
            ),
            .. Details(results).Where(table => table.Rows.Count > 0),
            .. from basis in results.Bases
            from sex in basis.Value.Keys
            where files.ContainsKey(RateTableCsv.PathOf(basis.Key, sex))
            select Rates($"q {sex} {basis.Key}", files[RateTableCsv.PathOf(basis.Key, sex)]),
            FigureTable.Of(
                "Audit trail",
                ["Item", "Value"],
                [
                    ["Version", results.EngineVersion],
                    .. results.Inputs.Select(input => (Cell[])[$"SHA-256 of {input.Name}", input.Sha256]),
                    .. results.Settings.Select(setting => (Cell[])[setting.Key, setting.Value]),
                ]
            ),
        ];

    private static IEnumerable<FigureTable> Details(StudyResults results) =>
        [
            FigureTable.Of("Warnings", ["Warning"], results.Warnings.Select(warning => (Cell[])[warning])),
            .. results.Valuations.SelectMany(pair =>
                new[]
                {
                    CapitalTables.Capital(pair.Key, pair.Value) with
                    {
                        Title = $"Capital {pair.Key}",
                    },
                    CapitalTables.OneYear(pair.Key, pair.Value) with
                    {
                        Title = $"One year {pair.Key}",
                    },
                    FundTables.Parts(pair.Key, pair.Value) with
                    {
                        Title = $"Parts {pair.Key}",
                    },
                    FundTables.Statuses(pair.Key, pair.Value) with
                    {
                        Title = $"Statuses {pair.Key}",
                    },
                    FundTables.Tranches(pair.Key, pair.Value) with
                    {
                        Title = $"Tranches {pair.Key}",
                    },
                    FundTables.InterestAndInflation(pair.Key, pair.Value) with
                    {
                        Title = $"Interest, inflation {pair.Key}",
                    },
                    FundTables.Columns(pair.Key, pair.Value) with
                    {
                        Title = $"Columns {pair.Key}",
                    },
                    FigureTable.Of(
                        $"Assumed {pair.Key}",
                        ["Assumption"],
                        (pair.Value.Members.Assumptions ?? []).Select(text => (Cell[])[text])
                    ),
                    FundTables.Sensitivities(pair.Key, pair.Value) with
                    {
                        Title = $"Sensitivities {pair.Key}",
                    },
                    CashFlows(pair.Key, pair.Value),
                }
            ),
            .. MeasureKind
                .Of(results)
                .SelectMany(kind => new[] { MeasureTables.Values(kind) with { Title = kind.Name }, Grid(kind) }),
            .. results.Experiences.Select(pair =>
                MeasureTables.Experience(pair.Key, pair.Value, withBands: true) with
                {
                    Title = $"Experience {pair.Key}",
                }
            ),
            .. results.Backtests.Select(pair =>
                ModelTables.Backtest(pair.Key, pair.Value) with
                {
                    Title = $"Backtest {pair.Key}",
                }
            ),
            CapitalTables.DanishStresses(results),
            .. BasisKinds.Summaries(results.Bases).Select(summary => summary.Table with { Title = summary.SheetName }),
            CapitalTables.Calibrations(results),
            ModelTables.Goodness(results),
            ResultTables.Populations(results.Populations),
            FundTables.Members(results.Valuations),
        ];

    private static FigureTable CashFlows(string name, ValuationResult valuation) =>
        FigureTable.Of(
            $"Cash flows {name}",
            ["Year from", .. valuation.Bases.Keys],
            Enumerable
                .Range(0, valuation.Bases.Values.Max(one => one.CashFlows.Count))
                .Select(t =>
                    (Cell[])
                        [
                            Cell.Whole(valuation.Date.Year + t),
                            .. valuation.Bases.Values.Select(one => Cell.Money(one.CashFlows.ElementAtOrDefault(t))),
                        ]
                )
        );

    private static FigureTable Grid(MeasureKind kind) =>
        FigureTable.Of(
            $"{kind.Name} by age, year",
            ["Name", "Age", "Year", "Central"],
            from entry in kind.Entries
            from age in entry.Value.Grid ?? []
            from year in age.Value
            select (Cell[])[entry.Key, Cell.Whole(age.Key), Cell.Whole(year.Key), kind.Show(year.Value.Value)]
        );

    private static FigureTable Rates(string title, byte[] csv)
    {
        var lines = Array.ConvertAll(
            Encoding.UTF8.GetString(csv).Split('\n', StringSplitOptions.RemoveEmptyEntries),
            line => line.Split(',')
        );
        return new(
            title,
            lines[0],
            [
                .. lines
                    .Skip(1)
                    .Select(line =>
                        line.Select(
                                (text, column) =>
                                    new Cell("0.000000", double.Parse(text), column == 0 ? "0" : "0.000000")
                            )
                            .ToArray()
                    ),
            ]
        );
    }
}
