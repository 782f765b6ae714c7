using System.Text.Json.Nodes;

namespace Longevity.SystemTests;

/// <summary>The program under a limit on its heap, with more simulated values than that holds.</summary>
public sealed class MemoryTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public async Task Measures_that_do_not_fit_together_are_summarised_as_each_is_alone()
    {
        // 192 MB of values.
        using var all = Longevity(
            megabytes: 192,
            "run",
            Study(120_000, 0, 200),
            "--workers",
            "1",
            "--out",
            workspace["all"]
        );
        Assert.True(await all.Exit() == 0, all.Output);
        using var last = Longevity(megabytes: 192, "run", Study(120_000, 199, 1), "--out", workspace["last"]);
        Assert.True(await last.Exit() == 0, last.Output);

        Assert.Equal(120_000, (int?)Simulated("all")?["paths"]);
        Assert.Equal(Simulated("last")?.ToJsonString(), Simulated("all")?.ToJsonString());

        JsonNode? Simulated(string folder) =>
            JsonNode.Parse(File.ReadAllText(workspace[$"{folder}/results.json"]))?["annuities"]?["a199"]?["simulated"];
    }

    [Theory]
    [InlineData("validate", 200, "line 4: simulation.paths", "4,000,000,000 values", "at most 5,000,000 paths")]
    [InlineData("run", 1, "line 4: simulation.paths", "needs about 640 MB", "this process may use 512 MB")]
    public async Task What_cannot_fit_is_refused_before_any_path(string command, int measures, params string[] words)
    {
        using var refused = Longevity(megabytes: 512, command, Study(20_000_000, 0, measures));

        Assert.Equal(2, await refused.Exit().WaitAsync(TimeSpan.FromSeconds(60), Repository.Cancel));
        Assert.All(words, word => Assert.Contains(word, refused.Output));
    }

    [Fact]
    public async Task Drawn_lifetimes_and_each_instrument_count_towards_the_memory()
    {
        var forwards = Enumerable
            .Range(1, 10)
            .Select(year => $"q{year}: {{ type: q-forward, sex: male, ages: 88, maturity: {year} }}");
        workspace.Write("m.csv", "sex,age,pension\nM,85,1000");
        var study = $$"""
            simulation: { paths: 1000000 }
            populations: { dk: { file: denmark.csv } }
            bases: { lc: { model: lee-carter, population: dk, ages: 80-95 } }
            valuations: { f: { members: m.csv, date: 2013-01-01, interest: 1%, bases: [lc], random_lifetimes: true } }
            hedges: { h: { valuation: f, basis: lc, instruments: { {{string.Join(", ", forwards)}} } } }
            """;

        using var refused = Longevity(megabytes: 512, "run", workspace.Write("hedged.yaml", study));

        Assert.Equal(2, await refused.Exit());
        Assert.Contains("needs about 832 MB", refused.Output);
    }

    public void Dispose() => workspace.Dispose();

    private string Study(int paths, int first, int measures)
    {
        var annuities = Enumerable
            .Range(first, measures)
            .Select(i => $"  a{i}: {{ basis: lc, sex: male, age: 80, year: 2013, term: 2, interest: {i / 100.0}% }}");
        return workspace.Write(
            $"{first}-{measures}.yaml",
            $$"""
            seed: 1
            populations: { dk: { file: denmark.csv } }
            bases: { lc: { model: lee-carter, population: dk, ages: 60-95 } }
            simulation: { paths: {{paths}} }
            annuities:
            {{string.Join('\n', annuities)}}
            """
        );
    }

    private Child Longevity(long megabytes, params string[] arguments) =>
        new(
            Child.Longevity,
            arguments,
            new Dictionary<string, string>
            {
                ["LONGEVITY_HOME"] = workspace["home"],
                ["DOTNET_GCHeapHardLimit"] = $"{megabytes * 1_000_000:X}",
            }
        );
}
