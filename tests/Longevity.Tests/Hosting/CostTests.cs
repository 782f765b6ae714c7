using ClosedXML.Excel;
using Longevity.Formats;
using Longevity.Reporting.Runs;
using Microsoft.Extensions.DependencyInjection;

namespace Longevity.Tests.Hosting;

/// <summary>Small inputs that would cost much, and what a run leaves behind.</summary>
public sealed class CostTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("XFD1048576", "2,000 columns")]
    [InlineData("BXX1048576", "200,000,000 cells")]
    public async Task A_workbook_with_one_far_cell_is_refused_by_the_limits(string cell, string limit)
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Members").Cell(cell).Value = 1;
        book.SaveAs(workspace["m.xlsx"]);

        var outcome = await Task.Run(() => Cli.Run("inspect", workspace["m.xlsx"]))
            .WaitAsync(TimeSpan.FromSeconds(30), Repository.Cancel);

        Near.Says(outcome.Error, limit, cell);
    }

    [Fact]
    public void A_study_that_repeats_a_long_alias_is_refused()
    {
        var study =
            $"name: &long {new string('x', 200_000)}\ncurrency: [{string.Join(',', Enumerable.Repeat("*long", 100))}]";
        Near.Says(
            Assert.Throws<InvalidInputException>(() => Given.Study(study)).Message,
            "line 2",
            "characters",
            "aliases"
        );
    }

    [Fact]
    public async Task Downloads_at_once_share_one_copy_of_a_runs_files()
    {
        await using var server = await Server.Start(workspace);
        var run = await server.Completed(workspace.Tiny());
        var runs = server.Services.GetRequiredService<StoredRuns>();

        var copies = await Task.WhenAll(
            Enumerable.Range(0, 4).Select(_ => runs.Results(run.Id, withMembers: true, least: null, Repository.Cancel))
        );

        Assert.Single(copies.Distinct());
        Assert.Contains("members/v.csv", copies[0].Keys);
        Assert.DoesNotContain(
            "members/v.csv",
            (await runs.Results(run.Id, withMembers: false, least: null, Repository.Cancel)).Keys
        );
    }

    [Fact]
    public async Task A_run_removes_the_half_written_files_of_a_killed_one_and_no_others()
    {
        const int NoProcess = 1 << 30;
        Directory.CreateDirectory(workspace["out/members"]);
        string[] left = [$"out/members/earlier.csv.{NoProcess}.tmp", $"out/results.json.{NoProcess}.tmp"];
        string[] others = ["out/notes.tmp", $"out/letter.docx.{NoProcess}.tmp"];
        foreach (var file in left.Concat(others))
            workspace.Write(file, "text");

        await workspace.Results(Cli.Denmark);

        Assert.Equal(others, left.Concat(others).Where(file => File.Exists(workspace[file])));
    }

    public void Dispose() => workspace.Dispose();
}
