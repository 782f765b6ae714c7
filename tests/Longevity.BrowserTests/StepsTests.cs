using System.IO.Compression;
using Longevity.Studies.Documents;
using Longevity.Tests;

namespace Longevity.BrowserTests;

/// <summary>From files to a report without typing YAML, then a change, and what it did.</summary>
public sealed class StepsTests : IDisposable
{
    private const string Title = "<script>alert('x')</script>: it's";
    private readonly Workspace workspace = new();

    [Fact]
    public async Task A_raw_extract_and_HMD_files_become_a_report_and_other_interest_shows_as_interest()
    {
        await using var visitor = await Visitor.Start(workspace);
        await visitor.Step("New study", isOnOtherPage: true);
        await visitor.Look("steps-empty");
        Assert.Equal("", await visitor.Control("Valuation date").InputValueAsync());
        await ReadExtract(visitor);

        await visitor.Step("Next");
        await visitor.Drop("Deaths", Hmd("Deaths_1x1.txt", "Deaths", column: 3));
        await visitor.Upload("Exposures", Hmd("Exposures_1x1.txt", "Exposure to risk", column: 4));
        await visitor.Sees("The first rows of Deaths_1x1.txt");
        await visitor.Tick("Value on Lee-Carter too");
        await visitor.Look("steps-mortality");

        await visitor.Step("Next");
        await visitor.Type("Interest", "3");
        await visitor.Type("Add an inflation index", "CPI");
        await visitor.Type("Inflation", "2,5");
        await visitor.Type("In payment", "CPI");
        await visitor.Look("steps-assumptions");

        await visitor.Step("Next");
        await visitor.Type("Simulated futures", "2,000");
        await visitor.Tick("Draw each member's own lifetime");
        await visitor.Tick("See what a longevity swap");
        await visitor.Type("Fee", "4");
        await visitor.Look("steps-risk");

        await visitor.Step("Next");
        await visitor.Type("Name of the study", Title);
        await visitor.Type("Currency", "£");
        await visitor.Look("steps-review");
        var study = await File.ReadAllBytesAsync(await visitor.Download("Download the study file"), Repository.Cancel);
        Assert.Equal(Title, StudyReader.Read(new("s", study)).Name);

        await visitor.Press("Run the study");
        await visitor.Sees("the pensions of 3 members are expected to cost £");
        await visitor.Sees("fitted to deaths in Denmark");
        await visitor.Sees("CPI at 2.5% a year");
        await visitor.Sees("Break-even fee");
        await visitor.Look("own-report");
        await visitor.SeesAChart();
        Assert.Equal(Title, await visitor.Page.InnerTextAsync("h1"));
        using var workbook = await ZipFile.OpenReadAsync(await visitor.Download("Excel workbook"), Repository.Cancel);
        Assert.NotNull(workbook.GetEntry("xl/workbook.xml"));
        File.Copy(await visitor.Download("Report as one file"), workspace["report.html"]);

        await visitor.Step("Change and run again", isOnOtherPage: true);
        await visitor.Step("Assumptions");
        await visitor.Type("Interest", "4");
        await AllIsUnderInterest(visitor);

        await visitor.Page.GotoAsync(new Uri(workspace["report.html"]).AbsoluteUri);
        await visitor.SeesAChart();
    }

    [Fact]
    public async Task A_standard_table_and_a_curve_become_a_report_and_another_curve_shows_as_interest()
    {
        await using var visitor = await Visitor.Start(workspace);
        await visitor.Step("New study", isOnOtherPage: true);
        await visitor.Upload("Member file", workspace.Write("fund.csv", "id,sex,age,pension\n1,M,70,1000\n2,F,65,900"));
        await visitor.Type("Valuation date", "2013-01-01");
        await visitor.Sees("1,900.00");

        // A refused file takes the earlier one's totals away.
        await visitor.Upload("Member file", workspace.Write("bad.csv", "id,sex,age,pension\n1,M,70,1\n2,F,seventy,9"));
        await visitor.Sees("bad.csv is refused");
        await visitor.Sees("2,F,seventy,9");
        Assert.DoesNotContain("1,900.00", await visitor.Page.InnerTextAsync("#panels"));
        await visitor.Look("steps-refused");
        await visitor.Upload("Member file", workspace["fund.csv"]);

        await visitor.Step("Mortality");
        await visitor.Pick("Basis", "Standard table");
        await visitor.Upload("Or one table for both", Repository.PathOf("examples/small-scheme/base-table.csv"));
        await visitor.Type("The year that it is for", "2012");
        await visitor.Type("Or a flat improvement", "1.5");
        await visitor.Tick("Give it the uncertainty");
        await visitor.Upload("Deaths", workspace["denmark.csv"]);
        await visitor.Look("steps-table");

        await visitor.Step("Assumptions");
        await visitor.Upload("Or a yield curve", workspace.Write("curve.csv", "maturity,rate\n1,2%\n10,2%\n50,2%"));

        // The study's text can be edited too, and the steps then follow it.
        var text = visitor.Page.Locator("textarea");
        await text.FillAsync((await text.InputValueAsync()).Replace("paths: 10000", "paths: few"));
        await visitor.Step("Check it");
        await visitor.Sees("1 to settle before it can run");
        await visitor.Step("Risk and hedges");
        Assert.Equal("few", await visitor.Control("Simulated futures").InputValueAsync());
        await visitor.Type("Simulated futures", "1000");

        await visitor.Step("Review");
        await visitor.Press("Run the study");
        await visitor.Sees("The curve in curve.csv, which is like a flat 2.00% a year");
        await visitor.Sees("falling by 1.5% a year, with the uncertainty of");

        await visitor.Step("Change and run again", isOnOtherPage: true);
        await visitor.Step("Assumptions");
        await visitor.Upload("Or a yield curve", workspace.Write("curve.csv", "maturity,rate\n1,2%\n10,3%\n50,4%"));
        await AllIsUnderInterest(visitor);
    }

    public void Dispose() => workspace.Dispose();

    private static async Task AllIsUnderInterest(Visitor visitor)
    {
        await visitor.Step("Review");
        await visitor.Press("Run the study");
        await visitor.Sees("are expected to cost");
        await visitor.Press("Runs");
        await visitor.Sees("Headline figures");
        foreach (var box in await visitor.Page.Locator("[name=run]").AllAsync())
            await box.PressAsync("Space");
        await visitor.Press("Compare the two ticked runs");
        await visitor.Sees("What moved the best estimate");
        var rows = await visitor.Page.Locator("tbody").First.Locator("tr").AllInnerTextsAsync();
        var amounts = rows.Select(row => row.Split('\t')).ToDictionary(row => row[0], row => double.Parse(row[1]));
        Assert.InRange(amounts["Interest"], double.MinValue, -100);
        Assert.Equal(amounts["Later best estimate"] - amounts["Earlier best estimate"], amounts["Interest"], 1.5);
        Assert.Equal(3, amounts.Values.Count(amount => amount != 0));
        await visitor.Look("bridge");
    }

    private async Task ReadExtract(Visitor visitor)
    {
        object?[][] rows =
        [
            ["Pensions as at 31/12/2012"],
            ["Member No", "Gender", "DOB", "Status", "XQ7", "Spouse %"],
            [1, "M", new DateTime(1942, 3, 14), "P", 12_000, 50],
            [2, "F", new DateTime(1947, 8, 2), "Pensioner", 9_000, 0],
            [3, "F", new DateTime(1935, 1, 20), "Widow", 4_000, 0],
        ];
        var extract = Excel.Of(
            null,
            (
                "Notes",
                [
                    ["For the valuation"],
                ]
            ),
            ("Members", rows)
        );
        await File.WriteAllBytesAsync(workspace["extract.xlsx"], extract, Repository.Cancel);
        await visitor.Upload("Member file", workspace["extract.xlsx"]);
        await visitor.Sees("has several sheets");
        await visitor.Pick("Sheet of", "Members");
        Assert.Equal("2012-12-31", await visitor.Control("Valuation date").InputValueAsync());
        await visitor.Sees("there is no 'pension' column");
        await visitor.Pick("XQ7", "Pension");
        await visitor.Page.GetByLabel("P", new() { Exact = true }).SelectOptionAsync("pensioner");
        await visitor.Settled();
        await visitor.Look("steps-remedy");
        Assert.DoesNotContain("{", await visitor.Text("#panels .problems"));

        // The message names a key, and its control comes up beside it.
        await visitor.Type("Spouses: age difference", "3");
        await visitor.Sees("25,000.00");
        await visitor.Look("steps-members");
    }

    // The sample's data, laid out as the Human Mortality Database lays it out.
    private string Hmd(string name, string quantity, int column)
    {
        var cells = File.ReadLines(workspace["denmark.csv"]).Skip(1).Select(line => line.Split(','));
        var lines =
            from cell in cells
            group double.Parse(cell[column]) by (Year: cell[0], Age: cell[1]) into sexes
            select $"  {sexes.Key.Year}  {sexes.Key.Age}  {sexes.First():F2}  {sexes.Last():F2}  {sexes.Sum():F2}";
        var title =
            $"Denmark, {quantity} (period 1x1), \tLast modified: 01 Jan 2024\n\n  Year  Age  Female  Male  Total";
        return workspace.Write(name, string.Join('\n', lines.Prepend(title)));
    }
}
