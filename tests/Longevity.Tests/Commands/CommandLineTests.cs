namespace Longevity.Tests.Commands;

public sealed class CommandLineTests : IDisposable
{
    private const string Valuation =
        $"{Cli.Denmark}\nvaluations:\n  v: {{ members: m.csv, date: 2013-01-01, interest: 2%, bases: [lc] }}";
    private readonly Workspace workspace = new();

    [Fact]
    public async Task What_init_writes_validates_and_runs()
    {
        Assert.Equal(0, (await Cli.Run("init", workspace["new"])).Code);
        Near.Says((await Cli.Run("validate", workspace["new/study.yaml"])).Out, "1974-2012", "10,000", "No problems");
        var run = await Cli.Run("run", workspace["new/study.yaml"]);

        Assert.True(run.Code == 0, run.Error);
        Near.Says(run.Out, "Best estimate", "Run-off value-at-risk, 99.5%", "One-year value-at-risk, 99.5%");
        Assert.DoesNotContain('\u001b', run.Out + run.Error);
        var table = await File.ReadAllLinesAsync(workspace["new/results/tables/lc-male.csv"], Repository.Cancel);
        Assert.Equal($"age,{string.Join(',', Enumerable.Range(1974, 139))}", table[0]);
        Assert.StartsWith("120,1,1,", table[^1]);
        Assert.Contains(
            "default-src &#x27;none&#x27;",
            await File.ReadAllTextAsync(workspace["new/results/report.html"], Repository.Cancel)
        );
    }

    [Fact]
    public async Task Init_overwrites_nothing()
    {
        workspace.Write("study.yaml", "mine");
        Assert.Equal(2, (await Cli.Run("init", workspace.Folder)).Code);
        Assert.Equal("mine", await File.ReadAllTextAsync(workspace["study.yaml"], Repository.Cancel));
    }

    [Fact]
    public async Task A_missing_file_is_refused_with_its_line() =>
        Near.Says(await workspace.Refusal(Valuation), "test.yaml, line 6", "'m.csv' was not found", "Paths start from");

    [Fact]
    public async Task A_misspelt_key_is_refused_with_its_line() =>
        Near.Says(
            await workspace.Refusal(Valuation.Replace("years", "yeras")),
            "test.yaml, line 4",
            "Did you mean 'years'?"
        );

    [Fact]
    public async Task Every_bad_row_is_refused_with_its_line()
    {
        workspace.Write("m.csv", "id,sex,age,pension\na,X,70,1\nb,F,70,1\nc,F,150,1\nd,M,70,twelve\n");
        Near.Says(
            await workspace.Refusal(Valuation),
            "m.csv, line 2: sex 'X' is not a sex. Write F or M.",
            "m.csv, line 4: age '150'",
            "m.csv, line 5: pension 'twelve'"
        );
    }

    [Fact]
    public async Task A_member_older_than_the_basis_is_refused()
    {
        workspace.Write("m.csv", "sex,age,pension,spouse_fraction,spouse_age\nF,70,1,,\nM,50,1,0.5,122\n");
        Near.Says(await workspace.Refusal(Valuation), "m.csv, line 3", "spouse", "ends at age 120");
    }

    [Fact]
    public async Task A_fit_with_no_optimum_is_exit_code_3()
    {
        // The only deaths at age 60 are in the first year, so its loading grows without end.
        var rows =
            from year in Enumerable.Range(0, 8)
            from age in Enumerable.Range(60, 6)
            select $"{2000 + year},{age},{(age == 60 ? (year == 0 ? 3 : 0) : 200 - (10 * year) + age)},9000\n";
        workspace.Write("p.csv", $"year,age,deaths,exposure\n{string.Concat(rows)}");
        Near.Says(
            await workspace.Refusal(
                "populations: { p: { file: p.csv, sex: male } }\nbases: { lc: { model: lee-carter, population: p } }",
                code: 3
            ),
            "bases.lc",
            "did not converge"
        );
    }

    [Theory]
    [InlineData("run")]
    [InlineData("run nowhere.yaml")]
    [InlineData("run a.yaml --workers 0")]
    [InlineData("run a.yaml --workers many")]
    [InlineData("walk")]
    public async Task Bad_usage_is_exit_code_2(string arguments) =>
        Assert.Equal(2, (await Cli.Run(arguments.Split(' '))).Code);

    [Fact]
    public async Task A_second_run_replaces_the_first_ones_tables_and_nothing_else()
    {
        await workspace.Results(Cli.Denmark);
        workspace.Write("out/tables/mine.csv", "kept");
        await workspace.Results(Cli.Denmark.Replace("lc:", "../x:"));
        Assert.Equal(
            ["%2E.%2Fx-female.csv", "%2E.%2Fx-male.csv", "mine.csv"],
            Directory.GetFiles(workspace["out/tables"]).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public async Task Gogola_and_Slavicek_tables_2_to_4_come_from_the_Czech_data()
    {
        var folder = Repository.Outside("LONGEVITY_HMD", "CZE");
        var results = await workspace.Results(
            $$"""
            populations: { p: { deaths: '{{folder}}/Deaths_1x1.txt', exposures: '{{folder}}/Exposures_1x1.txt' } }
            bases: { lc: { model: lee-carter, population: p, sexes: [total, male, female], ages: 0-95, years: 1950-2014, closure: none } }
            annuities:
              period: &a { basis: lc, sex: total, age: 65, year: 2014, term: 30, interest: 2%, timing: arrears, table: period }
              cohort: { <<: *a, table: cohort }
              men: { <<: *a, sex: male }
              women: { <<: *a, sex: female }
            """
        );
        Near.Each([14.04, 14.75, 12.68, 15.14], results.Annuities.Values.Select(annuity => annuity.Value), 0.02);
    }

    public void Dispose() => workspace.Dispose();
}
