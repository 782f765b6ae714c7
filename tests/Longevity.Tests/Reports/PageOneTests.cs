using System.Text.RegularExpressions;
using ClosedXML.Excel;
using Longevity.Reports.Summary;
using Longevity.Studies.Exhibits;

namespace Longevity.Tests.Reports;

public sealed class PageOneTests : IDisposable
{
    private const string Study = """
        currency: DKK
        populations: { dk: { file: denmark.csv, name: Denmark } }
        bases:
          a: { model: lee-carter, population: dk, ages: 40-75 }
          b: { model: cbd, population: dk, ages: 40-75 }
          t: { model: table, file: t.csv, year: 2012, percentage: 0.9, improvement: { basis: a } }
        life_expectancies:
          now: &e { basis: t, sex: male, age: 65, year: 2013 }
          later: { <<: *e, year: 2033 }
        valuations:
          v: { members: m.csv, date: 2012-12-31, interest: 0.025, escalation: 1%, bases: [t, a, b] }
        """;
    private readonly Workspace workspace = new();

    public PageOneTests()
    {
        workspace.Write("t.csv", Records.Schemes.Table);
        workspace.Write("m.csv", "id,sex,age,pension,Bonus pension\n1,M,70,1000,5\n2,F,65,900,7");
    }

    [Fact]
    public async Task It_says_what_is_owed_and_assumed_and_so_does_the_workbook()
    {
        var results = await workspace.Results(Study);
        var page = Regex.Match(File.ReadAllText(workspace["out/report.html"]), "(?s)id=\"answer\".*?</section>").Value;
        var text = System.Net.WebUtility.HtmlDecode(Regex.Replace(page, "<[^>]+>", ""));
        string[] assumed =
        [
            "2.5% a year",
            "In payment: 1% a year",
            "from t.csv for 2012, at 90%, improving as [Lee-Carter model, fitted to deaths in Denmark at ages 40–75",
            $"{results.LifeExpectancies["now"].Value:0.0} years (men)",
            $"{results.LifeExpectancies["later"].Value:0.0} years (men)",
        ];
        var owed = results.Valuations["v"].Bases["t"].BestEstimate;
        Near.Says(
            text,
            [$"At 31 December 2012 the pensions of 2 members are expected to cost DKK\u00A0{owed:N0}", .. assumed]
        );

        using var book = new XLWorkbook(workspace["out/results.xlsx"]);
        var summary = book.Worksheet("Summary");
        Near.Says(string.Join('\n', summary.CellsUsed().Select(cell => cell.GetString())), assumed);
        Assert.Contains(summary.CellsUsed(), cell =>
            cell.Value.IsDateTime && cell.GetDateTime() == new DateTime(2012, 12, 31)
        );
        Assert.Equal((1, 1), (summary.PageSetup.PagesWide, summary.PageSetup.PagesTall));
        Assert.True(book.Worksheet("Warnings").Cell("A2").Style.Alignment.WrapText);
        Assert.True(book.Worksheet("q male a").Cell("B1").Value.IsNumber);
    }

    [Fact]
    public async Task A_warning_on_two_bases_stands_once_after_one_on_the_member_file()
    {
        var warnings = ReaderWarnings.Of(await workspace.Results(Study)).ToList();
        var once = Assert.Single(warnings, warning => warning.Contains("The fit ends at age 75"));
        Assert.StartsWith("Mortality, a and b: ", once);
        Assert.InRange(warnings.FindIndex(warning => warning.Contains("Bonus pension")), 0, warnings.IndexOf(once));
    }

    [Fact]
    public async Task A_default_that_is_known_to_be_costly_comes_before_a_warning_of_unknown_cost()
    {
        var warnings = ReaderWarnings.Of(await workspace.Results(Study)).ToList();
        var costly = warnings.FindIndex(warning => warning.Contains("arrears"));
        Assert.InRange(costly, 0, warnings.FindIndex(warning => warning.Contains("Bonus pension")));
    }

    [Fact]
    public async Task A_tidy_file_has_a_row_for_each_year_and_basis_and_goes_when_its_valuation_does()
    {
        var flows = (await workspace.Results(Study)).Valuations["v"].Bases["b"].CashFlows;
        var lines = File.ReadAllLines(workspace["out/csv/cash-flows-v.csv"]);
        Assert.Equal("year_from,basis,payments", lines[0]);
        Assert.Contains($"2015,b,{flows[3]}", lines);
        await workspace.Results(Study.Replace("  v: ", "  w: "));
        Assert.Equal(["cash-flows-w.csv"], Directory.GetFiles(workspace["out/csv"], "cash*").Select(Path.GetFileName));
    }

    [Fact]
    public async Task A_curve_that_is_named_for_another_day_is_warned_of_and_ratings_qualify_life_expectancy()
    {
        workspace.Write("RFR_20251231.csv", "maturity,rate\n1,2%\n50,2%");
        workspace.Write("m.csv", "sex,age,pension,mortality_rating\nM,70,1000,3");
        var results = await workspace.Results(Study.Replace("0.025", "{ file: RFR_20251231.csv }"));
        Assert.Contains(results.Warnings, warning => warning.Contains("this curve is for 2025-12-31"));
        Assert.Contains("own mortality ratings", new AssumptionWords(results, "v").All()[^1].Text);
    }

    [Fact]
    public void A_table_has_one_unit()
    {
        var table = FigureTable.Of(
            "",
            ["a", "b", "c"],
            [
                [Cell.Money(1_838_000), Cell.Money(593_674), Cell.Money(-0.1)],
            ]
        );
        Assert.Equal(["1.838m", "0.594m", "0.000m"], table.Rows[0].Select(cell => cell.Text));
    }

    public void Dispose() => workspace.Dispose();
}
