using Longevity.Engine.Running;
using Longevity.Formats;
using Longevity.Studies.Checks;
using Longevity.Studies.Comparisons;
using Longevity.Studies.Documents;

namespace Longevity.Tests.Documents;

/// <summary>Studies that share their entries, and studies that are cut down to some.</summary>
public sealed class IncludeTests : IDisposable
{
    private const string Shared = "name: Shared\nbases:\n  b: { model: table, file: ../q.csv, year: 2020 }\n";
    private const string Fund = "valuations: { v: { members: one.csv, date: 2020-01-01, interest: 0%, bases: [b] } }\n";
    private readonly Workspace workspace = new();

    public IncludeTests()
    {
        workspace.Tiny();
        Directory.CreateDirectory(workspace["house"]);
        workspace.Write("house/bases.yaml", Shared);
        workspace.Write("house/all.yaml", "include: bases.yaml\nstresses: { s: { type: solvency2-longevity } }");
    }

    // He is paid 1,000 now, and again if he lives a year (0.9) and two (0.45).
    [Fact]
    public async Task Paths_start_from_the_file_that_names_them_here_and_on_a_server()
    {
        await using var server = await Server.Start(workspace);
        foreach (
            var options in (string[][])
                [
                    [],
                    ["--server", server.Address.ToString()],
                ]
        )
        {
            var results = await workspace.Results(
                $"name: Own\ninclude: [house/all.yaml, house/bases.yaml]\n{Fund}",
                options
            );
            Assert.Equal(2350, results.Valuations["v"].Bases["b"].BestEstimate, 1e-9);
            Assert.Equal("Own", results.Name);
            Assert.Equal(
                ["test.yaml", "house/all.yaml", "house/bases.yaml", "q.csv", "one.csv"],
                results.Inputs.Select(file => file.Name)
            );
        }
    }

    [Fact]
    public async Task A_changed_table_of_an_included_basis_is_compared_as_mortality()
    {
        await using var server = await Server.Start(workspace);
        var study = workspace.Write("s.yaml", $"include: house/bases.yaml\n{Fund}");
        var earlier = await server.Completed(StudyBundle.Load(study));
        workspace.Write("q.csv", "age,q\n60,0.2\n61,0.5\n62,1");
        var later = await server.Completed(StudyBundle.Load(study));
        var step = Assert.Single(
            Assert.Single(await server.Runs.Compare(earlier.Id, later.Id, new(), Repository.Cancel)).Steps
        );
        Assert.Equal([Cause.Mortality], step.Causes);
        Assert.Equal(-150, step.Amount, 1e-9);
    }

    [Fact]
    public async Task A_part_of_a_study_says_so_and_leaves_the_whole_studys_results()
    {
        var study = workspace.Write("s.yaml", $"include: house/all.yaml\n{Fund}");
        await Cli.Run("run", study);
        var whole = File.ReadAllBytes(workspace["results/results.json"]);
        Assert.Contains("This run has only 'b'", (await Cli.Run("run", study, "--only", "b")).Error);
        Assert.Contains("gives no figure by itself", (await Cli.Run("run", study, "--only", "s")).Error);
        Assert.Equal(whole, File.ReadAllBytes(workspace["results/results.json"]));
        Assert.True(File.Exists(workspace["results-only/results.json"]));
    }

    [Fact]
    public async Task A_server_reads_only_what_was_uploaded()
    {
        await using var server = await Server.Start(workspace);
        var study = Given.Text("s.yaml", $"include: {workspace["house/bases.yaml"]}\n{Fund}");
        var refused = await Assert.ThrowsAsync<InvalidInputException>(() =>
            server.Runs.Submit(new(study, []), null, Repository.Cancel)
        );
        Assert.Contains("was not found", refused.Message);
    }

    [Fact]
    public async Task A_studys_own_entry_replaces_an_included_one_and_the_run_says_so()
    {
        var results = await workspace.Results(
            $"include: house/bases.yaml\nbases: {{ b: {{ model: table, file: q.csv, year: 2020, percentage: 50% }} }}\n{Fund}"
        );
        Assert.Equal(1000 * (1 + 0.95 + (0.95 * 0.75)), results.Valuations["v"].Bases["b"].BestEstimate, 1e-9);
        Near.Says(
            Assert.Single(results.OtherAssumptions()).Text,
            "'bases.b' in test.yaml replaces the one in house/bases.yaml"
        );
    }

    [Theory]
    [InlineData(
        "bases:\n  c: { model: table, file: ../q.csv, yaer: 2020 }",
        "house/more.yaml, line 2: bases.c: unknown key 'yaer'"
    )]
    [InlineData("\n\nbasse: {}", "house/more.yaml, line 3: unknown key 'basse'")]
    [InlineData(
        "bases:\n\n  c: { model: table, file: none.csv, year: 2020 }",
        "house/more.yaml, line 3: the file 'house/none.csv' was not found"
    )]
    [InlineData(
        "annuities:\n  a: { basis: b, sex: male, age: 30, year: 2020, interest: 1% }",
        "house/more.yaml, line 2: annuities.a"
    )]
    [InlineData(
        "bases: { b: { model: table, file: ../q.csv, year: 2021 } }",
        "'bases.b' is given in both house/bases.yaml and house/more.yaml"
    )]
    [InlineData("include: ../test.yaml", "house/more.yaml, line 1: include: 'test.yaml' includes itself")]
    [InlineData("include: gone.yaml", "house/more.yaml, line 1: include: the file 'house/gone.yaml' was not found")]
    [InlineData("only: [b]", "house/more.yaml, line 1: only: this file is included")]
    [InlineData("bases: [", "house/more.yaml, line")]
    public async Task An_error_names_the_file_that_it_is_in(string included, string message)
    {
        workspace.Write("house/more.yaml", included);
        Assert.Contains(message, await workspace.Refusal($"include: [house/bases.yaml, house/more.yaml]\n{Fund}"));
    }

    [Fact]
    public async Task One_entry_alone_has_the_figures_that_it_has_in_the_whole_study()
    {
        var study = $$"""
            {{Cli.Denmark}}
              other: { model: cbd, population: denmark, ages: 55-89 }
            simulation: { paths: 200 }
            annuities:
              a: { basis: lc, sex: male, age: 65, year: 2013, interest: 2% }
              other: { basis: other, sex: male, age: 65, year: 2013, interest: 2% }
            valuations: { v: { members: absent.csv, date: 2013-01-01, interest: 2%, bases: [other] } }
            """;
        Assert.Contains(
            "Write 'bases.other' or 'annuities.other'",
            (await Cli.Run("run", workspace.Write("s.yaml", study), "--only", "other")).Error
        );
        Assert.Contains("Did you mean 'other'?", (await Cli.Run("run", workspace["s.yaml"], "--only", "otehr")).Error);

        var alone = await workspace.Results(study, "--only", "a");
        var whole = await workspace.Results(study.Replace("absent.csv", "one.csv"));
        Assert.Equal(["lc", "a"], [.. alone.Bases.Keys, .. alone.Annuities.Keys, .. alone.Valuations.Keys]);
        Assert.Equal(whole.Annuities["a"].Simulated!.Quantiles, alone.Annuities["a"].Simulated!.Quantiles);
    }

    [Theory]
    [InlineData("denmark")]
    [InlineData("hedges")]
    [InlineData("records")]
    [InlineData("validation")]
    [InlineData("paths")]
    [InlineData("industry")]
    public void Every_entry_of_an_example_brings_all_that_it_needs(string example)
    {
        var path = Repository.PathOf($"examples/{example}/study.yaml");
        var entries = StudyBundle
            .Load(path)
            .ReadStudy()
            .Settings.Keys.Select(key => key.Split('.'))
            .Where(key => key.Length > 2 && key[0] is not ("validation" or "stresses" or "indices" or "populations"));
        foreach (
            var entry in entries
                .Select(key => $"{key[0]}.{key[1]}")
                .Concat(example == "validation" ? ["validation"] : [])
                .Distinct()
        )
        {
            var bundle = StudyBundle.Load(path, [entry]);
            var study = bundle.ReadStudy();
            StudyInputs.Read(study, bundle.Files).Problems.ThrowIfAny();
            Assert.Contains(study.Settings.Keys, key => key.StartsWith($"{entry}.", StringComparison.Ordinal));
            Assert.NotEmpty(Longevity.Engine.Planning.Plan.Of(study, new MemoryRun(study, bundle, Repository.Cancel)));
        }
    }

    public void Dispose() => workspace.Dispose();
}
