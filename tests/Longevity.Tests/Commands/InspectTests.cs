using System.Globalization;
using Longevity.Studies.Documents;

namespace Longevity.Tests.Commands;

public sealed class InspectTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("published/life-table.csv", "a mortality table", "C 'Males qx'", "year: YEAR, closure: kannisto")]
    [InlineData("published/deaths.csv", "a population's deaths", "40-95+", "ungroup: true")]
    [InlineData("published/exposures.csv", "a population's exposures", "1993-2012", "deaths: DEATHS")]
    [InlineData("published/par-yields.csv", "a yield curve", "par yields, semi-annual", "interest: { file:")]
    [InlineData("denmark/denmark.csv", "deaths and exposures", "1974-2012", "people: { file:")]
    [InlineData("small-scheme/members.csv", "a member file", "pension", "members:")]
    public async Task A_file_is_named_for_what_it_is_with_its_reading_and_its_study_lines(
        string file,
        string kind,
        string reading,
        string keys
    )
    {
        var outcome = await Cli.Run("inspect", Repository.PathOf($"examples/{file}"));
        Assert.True(outcome.Code == 0, outcome.Error);
        Near.Says(outcome.Out, kind, reading, keys);
    }

    [Theory]
    [InlineData("policy_id,age_at_entry,policy_term,sum_assured", "{0},{1},10,{2}000", "a list of people or policies")]
    [InlineData("row,age,sex,futime,death", "{0},{1},F,{2},1", "a list of people or policies")]
    [InlineData("id,sex,birthdate,enter,exit,dead", "{0},M,1940.5,70.{1},75.5,1", "a history of members")]
    [InlineData("scenario,2025,2026,2027", "{0},0.0{1},-0.0{2},0.02", "of no kind that is recognised")]
    [InlineData("n,rate", "{0},0.0{1}", "of no kind that is recognised")]
    [InlineData("age,premium", "{0},{2}", "of no kind that is recognised")]
    [InlineData("year,zero_spot", "{0},0.02{1}", "a yield curve")]
    [InlineData("Looptijd,Rente", "{0} jaar,0.02{1}", "a yield curve")]
    public async Task Numbers_that_run_down_a_sheet_are_not_therefore_a_mortality_table(
        string header,
        string row,
        string kind
    )
    {
        var rows = Enumerable
            .Range(1, 90)
            .Select(i => string.Format(CultureInfo.InvariantCulture, row, i, 20 + (i * 7 % 45), 10 + (i * 13 % 80)));
        var outcome = await Cli.Run("inspect", workspace.Write("file.csv", string.Join('\n', rows.Prepend(header))));
        Near.Says(outcome.Out + outcome.Error, kind);
    }

    [Fact]
    public async Task The_lines_that_it_prints_are_a_study()
    {
        var lines = (await Cli.Run("inspect", Repository.PathOf("examples/published/life-table.csv"))).Out;
        var results = await workspace.Results(
            lines[lines.IndexOf("bases:", StringComparison.Ordinal)..].Replace("YEAR", "2011")
        );
        Assert.Contains("has no future improvement", Assert.Single(results.Warnings));
        Assert.Equal(["C 'Males qx'", "G 'Females qx'"], results.Readings!.Select(reading => reading.Column));
    }

    [Fact]
    public async Task The_example_gives_the_figure_in_the_manual()
    {
        var outcome = await Cli.Run(
            "run",
            Repository.PathOf("examples/published/study.yaml"),
            "--out",
            workspace["out"]
        );
        var results = ResultsJson.Read(await File.ReadAllBytesAsync(workspace["out/results.json"], Repository.Cancel));
        Assert.Equal(0, outcome.Code);
        Assert.Equal(results.LifeExpectancies["single"].Value, results.LifeExpectancies["grouped"].Value, 0.01);
        Assert.Contains(
            $"{results.LifeExpectancies["grouped"].Value:0.00} more years",
            await File.ReadAllTextAsync(Repository.PathOf("docs/reference/files.md"), Repository.Cancel)
        );
    }

    [Fact]
    public async Task An_exported_table_that_starts_long_ago_covers_the_years_that_are_valued()
    {
        workspace.Write("old.csv", "age,q\n60,0.1\n61,0.5\n62,1");
        await workspace.Results(
            """
            bases: { old: { model: table, male: old.csv, year: 1900, improvement: 1% } }
            life_expectancies: { e: { basis: old, sex: male, age: 60, year: 2025 } }
            """
        );
        Assert.Contains("2027", File.ReadLines(workspace["out/tables/old-male.csv"]).First().Split(','));
    }

    public void Dispose() => workspace.Dispose();
}
