using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Longevity.Actuarial.Funds;
using Longevity.Studies.Documents;
using Longevity.Tests.Funds;

namespace Longevity.Tests.Changes;

/// <summary>The analysis of change between two stored runs.</summary>
public sealed class ComparedRunTests : IAsyncLifetime
{
    private const string Header = "id,sex,age,status,pension,escalation\n";
    private const string Earlier =
        $"{Header}M1,M,70,pensioner,1000,cpi\nM2,F,80,pensioner,700,\nM3,F,50,deferred,300,\nM4,M,88,pensioner,900,";
    private const string Later =
        $"{Header}M1,M,71,pensioner,900,cpi\nM2,F,81,dead,,\nM3,F,51,deferred,310,\nM5,F,60,dependant,100,";
    private readonly Workspace workspace = new();
    private Server server = null!;
    private string first = "",
        second = "";

    public async ValueTask InitializeAsync()
    {
        workspace.Write("q.csv", RuledScheme.Table);
        server = await Server.Start(workspace);

        // The later valuation is submitted first.
        second = await Run(Later, "date: 2021-01-01, interest: 3%, frequency: 12", percentage: 90, inflation: 3);
        first = await Run(Earlier, "date: 2020-01-01, interest: 4%", percentage: 100, inflation: 2);
    }

    [Fact]
    public async Task Two_runs_give_the_analysis_of_one_study_whichever_comes_first()
    {
        var study = Years.Study(
            "start_age: 65, escalation: cpi",
            "bases: [light], interest: 3%, frequency: 12, escalation: now",
            "missing: dead, paid: 2500",
            more: "indices: { cpi: { rate: 2% }, now: { rate: 3% } }"
        );
        var expected = Years.Run(study, Earlier.Replace("cpi", ""), Later.Replace("cpi", "")).Change();
        foreach (var (one, other) in new[] { (first, second), (second, first) })
        {
            var change = Assert
                .Single(await server.Runs.Compare(one, other, new(MemberStatus.Dead, 2500), Repository.Cancel))
                .Change!;
            var alike = change with { From = "a", To = "b", MemberResults = expected.MemberResults };
            Assert.Equal(ResultsJson.ToNode(expected)!.ToJsonString(), ResultsJson.ToNode(alike)!.ToJsonString());
        }

        var printed = await Cli.Run(
            "compare",
            second,
            first,
            "--missing",
            "dead",
            "--people",
            workspace["people.csv"],
            "--server",
            server.Address.ToString()
        );
        var page = await server.Http.GetStringAsync(
            $"/compare?run={second}&run={first}&missing=dead",
            Repository.Cancel
        );
        Assert.All([printed.Out, Regex.Replace(page, "<[^>]*>", "")], text =>
        {
            Near.Says(
                text,
                "Between 1 January 2020 and 1 January 2021",
                "There were 2 deaths",
                $"{expected.Deaths:N0}",
                "Members and benefits",
                "not gains or losses"
            );
            Assert.DoesNotContain("M1", text);
        });
        Near.Says(File.ReadAllText(workspace["people.csv"]), "pension-fell,M1,", "no-longer-in-file,M4,");
    }

    [Fact]
    public async Task The_released_fields_stay_and_an_unexplained_absence_leaves_experience_whole()
    {
        var bridge = JsonNode.Parse(
            await server.Http.GetStringAsync($"/api/compare?earlier={first}&later={second}", Repository.Cancel)
        )![0]!.AsObject();
        Assert.Equal(
            ["valuation", "earlier_basis", "later_basis", "earlier", "later", "steps", "change", "change_notes"],
            bridge.Select(field => field.Key)
        );
        Assert.Null(bridge["change"]!["deaths"]);
        Assert.NotEqual(0, (double)bridge["change"]!["experience"]!);
        Assert.Equal("missing-not-stated", (string?)bridge["change_notes"]![0]!["code"]);
        Assert.Equal(400, await server.Status($"/api/compare?earlier={first}&later={second}&missing=gone"));
        Assert.Equal(400, await server.Status($"/api/compare?earlier={first}&later={second}&paid=1,000"));
    }

    [Fact]
    public async Task Once_the_files_have_expired_the_bridge_is_left_and_says_why()
    {
        Assert.Contains(
            "M4",
            Encoding.UTF8.GetString((await server.Runs.PeopleToCheck(first, second, null, Repository.Cancel))!)
        );
        await server.Runs.Prune(new(0, FilesOnly: true), Repository.Cancel);
        var printed = await Cli.Run("compare", first, second, "--server", server.Address.ToString());
        Near.Says(printed.Out, "There is no analysis of change", "expired", "Later best estimate");
        Assert.Equal(409, await server.Status($"/api/compare/members?earlier={first}&later={second}"));
    }

    [Fact]
    public async Task A_studys_list_of_people_expires_with_its_member_files()
    {
        workspace.Write("a.csv", Earlier);
        workspace.Write("b.csv", Later);
        var run = await Submit(
            Years.Study("start_age: 65", change: "missing: left", more: "indices: { cpi: { rate: 2% } }")
        );
        var path = $"/api/runs/{run}/results/members/changes/c.csv";
        Assert.Equal(200, await server.Status(path));
        await server.Runs.Prune(new(0, FilesOnly: true), Repository.Cancel);
        Assert.Equal(409, await server.Status(path));
        Assert.False(workspace.StoreHolds("no-longer-in-file,M4"));
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        workspace.Dispose();
    }

    private Task<string> Run(string members, string keys, int percentage, int inflation)
    {
        workspace.Write("m.csv", members);
        return Submit(
            $$"""
            indices: { cpi: { rate: {{inflation}}% } }
            bases: { t: { model: table, file: q.csv, year: 2020, percentage: {{percentage}}% } }
            valuations: { v: { members: m.csv, bases: [t], start_age: 65, escalation: cpi, {{keys}} } }
            """
        );
    }

    private async Task<string> Submit(string study) =>
        (await server.Completed(StudyBundle.Load(workspace.Write("s.yaml", study)))).Id;
}
