using System.Text.RegularExpressions;
using Longevity.Studies.Comparisons;
using Longevity.Studies.Documents;

namespace Longevity.Tests.Reports;

public sealed class BridgeTests : IAsyncLifetime
{
    private const string Header = "id,sex,dob,pension,status,start_age,tranche\n";
    private const string Rows = "1,M,1945-03-01,900,pensioner,65,old\n1,M,1945-03-01,300,pensioner,65,new\n";
    private static readonly Terms Earlier = new("2013-01-01", "a.csv", "2%", "1%", "lee-carter");
    private static readonly Terms Later = new("2014-07-01", "b.csv", "{ file: curve.csv }", "3%", "cbd");
    private readonly Workspace workspace = new();
    private Server server = null!;

    public async ValueTask InitializeAsync()
    {
        workspace.Write("a.csv", $"{Header}{Rows}2,F,1965-09-09,500,deferred,65,new");
        workspace.Write("b.csv", $"{Header}{Rows}3,F,1930-01-01,800,dependant,,new");
        workspace.Write("curve.csv", "maturity,rate\n1,1%\n10,3%\n40,4%");
        server = await Server.Start(workspace);
    }

    [Fact]
    public async Task Each_step_is_the_difference_between_two_whole_runs()
    {
        Terms[] path =
        [
            Earlier,
            Earlier with
            {
                Date = Later.Date,
            },
            Earlier with
            {
                Date = Later.Date,
                Members = Later.Members,
            },
            Later with
            {
                Inflation = Earlier.Inflation,
                Model = Earlier.Model,
            },
            Later with
            {
                Model = Earlier.Model,
            },
            Later,
        ];
        var ids = new List<string>();
        var values = new List<double>();
        foreach (var terms in path)
        {
            ids.Add(await Run(terms.Study));
            values.Add((await server.Runs.Figures(ids[^1], Repository.Cancel)).Valuations["v"].Bases["b"].BestEstimate);
        }

        var bridge = Assert.Single(await server.Runs.Compare(ids[0], ids[^1], new(), Repository.Cancel));
        Assert.Equal(
            [Cause.Date, Cause.Members, Cause.Interest, Cause.Inflation, Cause.Mortality],
            bridge.Steps.Select(step => Assert.Single(step.Causes))
        );
        Near.Each(values.Zip(values.Skip(1), (from, to) => to - from), bridge.Steps.Select(step => step.Amount), 1e-7);

        var printed = await Cli.Run("compare", ids[0], ids[^1], "--server", server.Address.ToString());
        Assert.Matches($@"Interest +{values[3] - values[2]:N0} ", printed.Out);
        Assert.Contains(
            $"{values[3] - values[2]:N0}",
            await server.Http.GetStringAsync($"/compare?run={ids[^1]}&run={ids[0]}", Repository.Cancel)
        );

        await server.Runs.Prune(new(0, FilesOnly: true), Repository.Cancel);
        var whole = Assert.Single(
            Assert.Single(await server.Runs.Compare(ids[0], ids[^1], new(), Repository.Cancel)).Steps
        );
        Assert.Equal((5, values[^1] - values[0]), (whole.Causes.Count, whole.Amount));
    }

    [Fact]
    public async Task Bases_that_swap_their_names_and_a_file_that_changes_its_own_move_only_the_headline()
    {
        File.Copy(workspace["a.csv"], workspace["renamed.csv"]);
        const string Second = "\n  c: { model: cbd, population: denmark, ages: 40-95 }\nindices";
        var first = Earlier.Study.Replace("\nindices", Second).Replace("[b]", "[b, c]");
        var swapped = first.Replace("  b:", "  x:").Replace("  c:", "  b:").Replace("  x:", "  c:");
        var bridges = await server.Runs.Compare(
            await Run(first),
            await Run(swapped.Replace("a.csv", "renamed.csv")),
            new(),
            Repository.Cancel
        );
        Assert.Equal(
            [("b", "b", 1), ("c", "b", 0), ("b", "c", 0)],
            bridges.Select(one => (one.EarlierBasis, one.LaterBasis, one.Steps.Count))
        );
    }

    [Fact]
    public async Task Causes_share_a_step_where_the_earlier_basis_cannot_value_the_later_members()
    {
        workspace.Write("a.csv", Header + Rows);
        var ofMen = Earlier.Study.Replace("ages: 40-95", "ages: 40-95, sexes: [male]");
        var later = (Earlier with { Members = "b.csv" }).Study;
        var bridge = Assert.Single(
            await server.Runs.Compare(await Run(ofMen), await Run(later), new(), Repository.Cancel)
        );
        Assert.Equal([Cause.Members, Cause.Mortality], Assert.Single(bridge.Steps).Causes);
        Assert.Equal("The member file is refused on those terms.", bridge.Steps[0].Reason);
    }

    [Fact]
    public async Task Valuations_that_cannot_be_paired_are_named()
    {
        const string Keys = "date: 2013-01-01, interest: 2%, bases: [t]";
        workspace.Write("t.csv", Records.Schemes.Table);
        workspace.Write("a.csv", "sex,age,pension\nM,70,900");
        workspace.Write("b.csv", "sex,age,pension\nF,70,900");
        const string Bases = "bases: { t: { model: table, file: t.csv, year: 2012 } }\n";
        var first = await Run($"{Bases}valuations: {{ p: &p {{ members: a.csv, {Keys} }}, q: *p }}");
        var second = await Run($"{Bases}valuations: {{ r: {{ members: b.csv, {Keys} }} }}");
        var printed = await Cli.Run("compare", first, second, "--server", server.Address.ToString());
        Near.Says(Regex.Replace(printed.Out, @"\s+", " "), "'p' and 'q' and the later run's 'r' are not compared");
    }

    [Fact]
    public async Task A_renamed_tranche_moves_nothing()
    {
        workspace.Write("b.csv", File.ReadAllText(workspace["a.csv"]).Replace("new", "Post 05"));
        var renamed = (Earlier with { Members = "b.csv" }).Study.Replace("new:", "Post 05:");
        var bridges = await server.Runs.Compare(await Run(Earlier.Study), await Run(renamed), new(), Repository.Cancel);
        Near.Each([0, 0], Assert.Single(bridges).Steps.Select(step => step.Amount), 1e-7);
    }

    [Fact]
    public async Task A_renamed_segment_with_its_own_table_moves_nothing()
    {
        workspace.Write("t.csv", Records.Schemes.Table);
        var bridges = await server.Runs.Compare(
            await Run(Study("Works")),
            await Run(Study("Mill")),
            new(),
            Repository.Cancel
        );
        Assert.Equal(0, Assert.Single(Assert.Single(bridges).Steps).Amount);

        string Study(string segment)
        {
            workspace.Write($"{segment}.csv", $"sex,age,pension,segment\nM,70,900,{segment}\nF,70,900,Staff");
            return $$"""
                bases:
                  t: &t { model: table, file: t.csv, year: 2012 }
                  heavy: { <<: *t, percentage: 200% }
                  b: { model: combined, members: t, segments: { {{segment}}: heavy } }
                valuations: { v: { members: {{segment}}.csv, date: 2013-01-01, interest: 2%, bases: [b] } }
                """;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        workspace.Dispose();
    }

    private async Task<string> Run(string study) =>
        (await server.Completed(StudyBundle.Load(workspace.Write("s.yaml", study)))).Id;

    private sealed record Terms(string Date, string Members, string Interest, string Inflation, string Model)
    {
        public string Study =>
            $$"""
                populations: { denmark: { file: denmark.csv } }
                bases:
                  b: { model: {{Model}}, population: denmark, ages: 40-95 }
                indices: { cpi: { rate: {{Inflation}} } }
                valuations:
                  v: { members: {{Members}}, date: {{Date}}, interest: {{Interest}}, bases: [b],
                       revaluation: {{Inflation}}, tranches: { old: {}, new: { escalation: cpi } } }
                """;
    }
}
