using ClosedXML.Excel;

namespace Longevity.Tests.Reports;

public sealed class ResultFileTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public async Task The_workbook_has_the_summary_first_with_real_numbers_and_frozen_headers()
    {
        var results = await workspace.Results(await File.ReadAllTextAsync(workspace.Sample(200), Repository.Cancel));
        using var book = new XLWorkbook(workspace["out/results.xlsx"]);
        var best = book.Worksheet(1).RowsUsed().Single(row => row.Cell(3).GetString() == "Best estimate").Cell(4);

        Assert.Equal("Summary", book.Worksheet(1).Name);
        Assert.Equal(
            (results.Valuations["fund"].Bases["lc"].BestEstimate, "#,##0"),
            (best.Value.GetNumber(), best.Style.NumberFormat.Format)
        );
        Assert.All(book.Worksheets, sheet => Assert.Equal(1, sheet.SheetView.SplitRow));
        Assert.Equal(
            double.Parse(File.ReadLines(workspace["out/tables/lc-male.csv"]).ElementAt(1).Split(',')[1]),
            book.Worksheet("q male lc").Cell("B2").Value.GetNumber()
        );
    }

    [Fact]
    public async Task The_report_has_the_usual_terms_and_the_files_keep_their_released_headers()
    {
        await workspace.Results(await File.ReadAllTextAsync(workspace.Sample(200), Repository.Cancel));
        var report = File.ReadAllText(workspace["out/report.html"]);

        Near.Says(report, "Equivalent uniform stress", "Idiosyncratic std. dev.");
        Assert.DoesNotContain("own chance", report);
        Assert.EndsWith(
            ",spread_of_paths,spread_from_members_own_chance",
            File.ReadLines(workspace["out/csv/sensitivities-fund.csv"]).First()
        );
        Assert.Contains(",like_a_uniform_stress_of,", File.ReadAllText(workspace["out/csv/one-year-fund.csv"]));
        Assert.Contains("The same with members' own chance", File.ReadAllText(workspace["out/csv/capital-fund.csv"]));
    }

    [Theory]
    [InlineData("</script><script>alert(1)</script>")]
    [InlineData("=1+1")]
    [InlineData("../x")]
    public async Task Users_text_stays_text(string name)
    {
        workspace.Write("m.csv", $"sex,age,pension,segment\nM,70,100,{name}\nF,70,100,b");
        await workspace.Results(
            $$"""
            name: '{{name}}'
            {{Cli.Denmark.Replace("lc:", $"'{name}':")}}
            valuations: { '{{name}}': { members: m.csv, date: 2013-01-01, interest: 2%, bases: ['{{name}}'] } }
            """
        );
        using var book = new XLWorkbook(workspace["out/results.xlsx"]);
        var cells = book.Worksheets.SelectMany(sheet => sheet.CellsUsed()).ToList();
        var tables = Directory.GetFiles(workspace.Folder, "*male.csv", SearchOption.AllDirectories);

        Assert.DoesNotContain(cells, cell => cell.HasFormula);
        Assert.Contains(cells, cell => cell.Value is { IsText: true } value && value.GetText() == name);
        Assert.DoesNotContain(
            "<script>alert",
            await File.ReadAllTextAsync(workspace["out/report.html"], Repository.Cancel)
        );
        Assert.Equal([workspace["out/tables"], workspace["out/tables"]], tables.Select(Path.GetDirectoryName));
        Assert.All(tables, table => Assert.DoesNotContain(name, File.ReadAllText(table) + Path.GetFileName(table)));
    }

    [Fact]
    public async Task A_study_in_a_code_page_says_how_it_was_read()
    {
        await File.WriteAllBytesAsync(
            workspace["old.yaml"],
            System.Text.Encoding.Latin1.GetBytes($"name: Zürich\n{Cli.Denmark}"),
            Repository.Cancel
        );
        var outcome = await Cli.Run("run", workspace["old.yaml"], "--out", workspace["out"]);
        Assert.StartsWith("Zürich", outcome.Out);
        Assert.Contains("read as Windows-1252", outcome.Error);
    }

    [Fact]
    public async Task The_results_do_not_grow_with_the_paths()
    {
        Near.Relative(await Size(4_000), await Size(40_000), 0.02);

        async Task<double> Size(int paths)
        {
            await workspace.Results(
                $"simulation: {{ paths: {paths} }}\n{Cli.Denmark}\n"
                    + $"annuities: {{ a: {{ basis: lc, sex: male, age: 90, year: 2013, interest: 2% }} }}"
            );
            return new FileInfo(workspace["out/results.json"]).Length;
        }
    }

    public void Dispose() => workspace.Dispose();
}
