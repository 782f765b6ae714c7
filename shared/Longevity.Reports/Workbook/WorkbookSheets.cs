using System.Text;
using Longevity.Reports.Summary;
using Longevity.Studies.Changes;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Funding;
using Longevity.Studies.Kinds;
using Longevity.Studies.Results;
using Longevity.Studies.Validations;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Workbook;

/// <summary>What results.xlsx holds: the summary, the report's tables, the death rates and the audit trail.</summary>
internal static class WorkbookSheets
{
    private static readonly string[] SummaryHeaders = ["Subject", "Basis", "Figure", "Value"];

    /// <summary>Every sheet but the summary.</summary>
    public static IEnumerable<FigureTable> Tables(StudyResults results, IReadOnlyDictionary<string, byte[]> files) =>
        [.. Details(results).Where(table => !table.IsEmpty), .. DeathRates(results, files), AuditTrail(results)];

    /// <summary>What is valued and assumed, then the main figures.</summary>
    public static FigureTable Summary(StudyResults results)
    {
        List<Cell[]> rows =
        [
            ["Study", "", results.Name, ""],
        ];
        if (results.Warnings.Count > 0)
        {
            var count = Cell.Fixed(ReaderWarnings.Of(results).Count, 0);
            rows.Add(["Warnings", "", "Read them on the next sheet", count]);
        }
        if (results.Currency is { } currency)
            rows.Add(["Currency", "", currency, ""]);
        foreach (var (name, valuation) in results.Valuations)
        {
            var subject = KeyFigures.SubjectOf(name);
            rows.Add([subject, "", "Valuation date", Cell.Date(valuation.Date)]);
            rows.Add([subject, "", "Members", Cell.Fixed(valuation.Members.Members, 0)]);
            foreach (var fact in new AssumptionWords(results, name).All())
                rows.Add([fact.Label, valuation.Bases.Keys.First(), fact.Text, ""]);
        }

        return new("Summary", SummaryHeaders, [.. rows, .. MainFigures(results).Rows]);
    }

    public static FigureTable MainFigures(StudyResults results) =>
        new(
            "Summary",
            SummaryHeaders,
            [.. KeyFigures.Of(results).Select(one => (Cell[])[one.Subject, one.MarkedBasis, one.Figure, one.Value])]
        );

    private static IEnumerable<FigureTable> Details(StudyResults results)
    {
        yield return List("Warnings", "Warning", ReaderWarnings.Of(results));
        yield return List("Assumed", "Assumption", [.. results.OtherAssumptions().Select(one => one.ToString())]);
        foreach (var sheet in results.Valuations.SelectMany(valuation => Valuation(valuation.Key, valuation.Value)))
            yield return sheet;
        foreach (var sheet in (results.Changes ?? []).SelectMany(change => Change(change.Key, change.Value, results)))
            yield return sheet;
        foreach (var sheet in Hedges(results))
            yield return sheet;
        foreach (var sheet in (results.Funding ?? []).SelectMany(funding => Funding(funding.Key, funding.Value)))
            yield return sheet;
        foreach (var kind in MeasureKind.Of(results))
        {
            yield return Named(kind.Name, MeasureTables.Values(kind));
            yield return Grid(kind);
        }

        yield return MeasureTables.BookOfFactors(results.Annuities);
        foreach (var (name, experience) in results.Experiences)
        {
            yield return Named($"Experience {name}", ExperienceTables.Totals(name, experience));
            yield return Named(
                $"Groups {name}",
                ExperienceTables.By(name, experience, ExperienceTables.Ways(experience))
            );
        }
        foreach (var (name, population) in results.Populations)
        {
            yield return Named($"Columns {name}", FundTables.Columns(name, population.Records?.Columns));
            yield return List($"Assumed {name}", "Assumption", population.Records?.Assumptions ?? []);
        }
        foreach (var (name, backtest) in results.Backtests)
        {
            yield return Named($"Backtest {name}", ModelTables.Backtest(name, backtest));
            yield return Named($"Intervals {name}", ModelTables.Intervals(name, backtest));
        }
        foreach (var sheet in results.Validation is { } pack ? Validation(pack) : [])
            yield return sheet;
        yield return CapitalTables.DanishStresses(results);
        foreach (var summary in BasisKinds.Summaries(results.Bases))
            yield return Named(summary.SheetName, summary.Table);
        yield return CapitalTables.Calibrations(results);
        yield return ModelTables.Goodness(results);
        yield return Named("Files read", ResultTables.Readings(results.Readings));
        yield return ResultTables.Populations(results.Populations);
        yield return Terms.AsReleased(FundTables.Members(results.Valuations));
    }

    private static FigureTable[] Valuation(string name, ValuationResult valuation) =>
        [
            Named($"Capital {name}", Terms.AsReleased(CapitalTables.Capital(name, valuation))),
            Named($"One year {name}", Terms.AsReleased(CapitalTables.OneYear(name, valuation))),
            Named($"Own basis {name}", CapitalTables.OwnBasis(name, valuation)),
            Named($"Risks {name}", Terms.AsReleased(CapitalTables.Sources(name, valuation))),
            Named($"Confidence {name}", ConfidenceTables.Levels(name, valuation)),
            Named($"Release {name}", ConfidenceTables.Release(name, valuation, inBands: false)),
            Named($"Parts {name}", FundTables.Parts(name, valuation)),
            Named($"Statuses {name}", FundTables.Statuses(name, valuation)),
            Named($"Service, expenses {name}", BenefitTables.ServiceAndExpenses(name, valuation)),
            Named($"Defaults {name}", BenefitTables.Defaults(name, valuation)),
            Named($"Tranches {name}", FundTables.Tranches(name, valuation)),
            Named($"Interest, inflation {name}", FundTables.InterestAndInflation(name, valuation)),
            Named($"Columns {name}", FundTables.Columns(name, valuation)),
            List($"Assumed {name}", "Assumption", valuation.Members.Assumptions ?? []),
            Named($"Sensitivities {name}", Terms.AsReleased(FundTables.Sensitivities(name, valuation))),
            Named($"Model risk {name}", ModelTables.ModelRisk(name, valuation)),
            Quantiles(name, valuation),
            CashFlows(name, valuation),
        ];

    private static FigureTable[] Change(string name, ChangeResult change, StudyResults results)
    {
        var tables = new ChangeTables(name, change);
        return
        [
            Named($"Change {name}", tables.Lines()),
            Named($"Amounts {name}", tables.Amounts()),
            Named($"Deaths {name}", tables.Deaths()),
            Named($"Paid {name}", tables.Payments()),
            Named($"Movements {name}", tables.Movements()),
            new Ias19Note(results, change).Sheet($"IAS 19 {name}"),
        ];
    }

    private static FigureTable[] Funding(string name, FundingResult funding)
    {
        var tables = new FundingTables(name, funding);
        return
        [
            Named($"Funding {name}", tables.Years()),
            Named($"Ranked risks {name}", tables.Risks()),
            Named($"Fund quantiles {name}", tables.Quantiles()),
            List($"Left out of {name}", "Left out", [FundingTables.LeftOut]),
        ];
    }

    private static FigureTable[] Validation(ValidationResult pack)
    {
        var tables = new ValidationTables(pack);
        return
        [
            List(
                "Validation",
                "Finding",
                [$"The pack tests basis '{pack.Basis}' on {pack.Subject}.", .. tables.Findings(), .. pack.Notes]
            ),
            Named("Validation forecasts", tables.Forecasts()),
            Named("Validation years", tables.Revisions()),
            Named("Validation liabilities", tables.Liabilities()),
            Named("Validation expectancies", tables.Expectancies()),
            Named("Validation improvements", tables.Improvements()),
            Named("Validation choices", tables.Choices()),
        ];
    }

    private static IEnumerable<FigureTable> Hedges(StudyResults results)
    {
        yield return Terms.AsReleased(HedgeTables.SideBySide(results));
        yield return Named("Risk left", Terms.AsReleased(HedgeTables.Remaining(results)));
        yield return Named("Hedges on other bases", HedgeTables.OtherBases(results));
        foreach (var (name, hedge) in results.Hedges)
        {
            yield return Named($"Instruments {name}", HedgeTables.Instruments(name, hedge));
            yield return HedgeTables.FixedLegs(name, results);
            yield return Named($"Hedged capital {name}", HedgeTables.Capital(name, results));
            yield return List($"Hedge assumes {name}", "Assumption", [.. hedge.Assumptions, HedgeSentences.LeftOut]);
        }
    }

    private static IEnumerable<FigureTable> DeathRates(
        StudyResults results,
        IReadOnlyDictionary<string, byte[]> files
    ) =>
        from basis in results.Bases
        from sex in basis.Value.Keys
        let path = RateTableCsv.PathOf(basis.Key, sex)
        where files.ContainsKey(path)
        select Rates($"q {sex} {basis.Key}", files[path]);

    private static FigureTable AuditTrail(StudyResults results)
    {
        var inputs = results.Inputs.Select(input => (Cell[])[$"SHA-256 of {input.Name}", input.Sha256]);
        var settings = results.Settings.Select(setting => (Cell[])[setting.Key, setting.Value]);
        return FigureTable.Of(
            "Audit trail",
            ["Item", "Value"],
            [
                ["Version", results.EngineVersion],
                .. inputs,
                .. settings,
            ]
        );
    }

    private static FigureTable Named(string sheet, FigureTable table) => table with { Title = sheet };

    private static FigureTable List(string sheet, string header, IEnumerable<string> lines) =>
        FigureTable.Of(sheet, [header], lines.Select(line => (Cell[])[line]));

    private static FigureTable Quantiles(string name, ValuationResult valuation) =>
        FigureTable.Of(
            $"Quantiles {name}",
            ["Basis", "Level", "Liability", "Monte Carlo error", "Expected shortfall"],
            from basis in valuation.Bases
            let paths = basis.Value.Simulated
            where paths is { Paths: > 0 }
            from level in paths.Levels()
            select (Cell[])
                [
                    basis.Key,
                    Cell.Percent(level.Value, 2),
                    Cell.Money(paths.Quantiles[level.Text]),
                    Cell.Money(paths.StandardErrors[level.Text]),
                    Cell.Money(paths.ExpectedShortfall[level.Text]),
                ]
        );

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
        ) with
        {
            Wide = FundTables.ByBasis(valuation, "Payments"),
        };

    private static FigureTable Grid(MeasureKind kind) =>
        FigureTable.Of(
            $"{kind.Name} by age, year",
            ["Name", "Age", "Year", "Central"],
            from entry in kind.Entries
            from age in entry.Value.Grid ?? []
            from year in age.Value
            select (Cell[])[entry.Key, MeasureTables.Age(age.Key), Cell.Whole(year.Key), kind.Show(year.Value.Value)]
        );

    private static FigureTable Rates(string title, byte[] csv)
    {
        var lines = Array.ConvertAll(
            Encoding.UTF8.GetString(csv).Split('\n', StringSplitOptions.RemoveEmptyEntries),
            line => line.Split(',')
        );
        return new(title, lines[0], [.. lines.Skip(1).Select(line => line.Select(Number).ToArray())])
        {
            Wide = new("Year", lines[0][1..], "q", AreYears: true),
        };

        static Cell Number(string text, int column) =>
            column == 0 ? Cell.Whole(int.Parse(text)) : new("0.000000", double.Parse(text), "0.000000");
    }
}
