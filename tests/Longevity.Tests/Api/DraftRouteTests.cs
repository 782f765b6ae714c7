using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Longevity.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace Longevity.Tests.Api;

/// <summary>Drafts in the store: whose they are, how long they last, and requests that come twice.</summary>
public sealed class DraftRouteTests : IDisposable
{
    private const string Owner = "the-owner-in-this-test",
        Other = "an-administrator-here";
    private const string MemberFile = "valuations/fund/members",
        Row = "M7654321,M,60,1000";
    private readonly Workspace workspace = new();

    private static CancellationToken Cancel => Repository.Cancel;

    [Fact]
    public async Task A_draft_and_its_file_survive_a_restart_and_are_for_its_owner_alone()
    {
        string draft;
        await using (var first = await Start())
            draft = await WithMembers(first);

        await using var server = await Start();

        Assert.Contains("M7654321", $"{(await Post(server, $"{draft}/members"))["panels"]}");
        Assert.Equal(404, await server.Status($"{draft}/members", ("Authorization", $"Bearer {Other}")));
    }

    [Fact]
    public async Task A_change_that_comes_again_after_a_later_one_is_not_made_again()
    {
        await using var server = await Start();
        var draft = await New(server);
        await Change(server, draft, "first", "valuations/fund/interest", "3");
        await Change(server, draft, "second", "valuations/fund/interest", "4");

        var answer = await Change(server, draft, "first", "valuations/fund/interest", "3");

        Assert.Contains("interest: 4%", $"{answer["study"]}");
        Assert.Equal(2, (int?)answer["version"]);
    }

    [Fact]
    public async Task Text_or_a_run_from_a_window_that_missed_a_change_is_refused()
    {
        await using var server = await Start();
        var draft = await OfRun(server);
        await Change(server, draft, "first", "valuations/v/interest", "4");

        var edited = await Post(server, $"{draft}/review?key=k&control=study-file&seen=0", Value("name: Stale"));
        var run = await Post(server, $"{draft}/review/run?seen=0");

        Assert.Contains("interest: 4%", $"{edited["study"]}");
        Assert.All([edited, run], answer => Assert.NotNull(answer["refusal"]));
        Assert.Single(await server.Store.List(new RunQuery(10), Cancel));
    }

    [Fact]
    public async Task Each_version_starts_one_run_which_follows_the_earlier_one()
    {
        await using var server = await Start();
        var draft = await OfRun(server);
        await Change(server, draft, "first", "valuations/v/interest", "4");

        var answers = await Task.WhenAll(
            Enumerable.Range(0, 3).Select(_ => Post(server, $"{draft}/review/run?seen=1"))
        );

        Assert.StartsWith("/runs/", Assert.Single(answers.Select(answer => $"{answer["location"]}").Distinct()));
        var runs = await server.Store.List(new RunQuery(10), Cancel);
        Assert.Equal([runs[1].Id, null], runs.Select(run => run.FollowsRun));
    }

    [Fact]
    public async Task A_deleted_runs_file_is_gone_from_a_draft_that_used_it()
    {
        await using var server = await Start();
        var draft = await OfRun(server);
        Assert.Contains("M7654321", $"{(await Post(server, $"{draft}/members"))["panels"]}");

        await server.Http.DeleteAsync($"/api/runs/{(await server.Store.List(new RunQuery(1), Cancel))[0].Id}", Cancel);

        var panels = $"{(await Post(server, $"{draft}/members"))["panels"]}";
        Assert.DoesNotContain("M7654321", panels);
        Assert.Contains("Choose it again", panels);
    }

    [Theory]
    [InlineData(6, true, true, true)]
    [InlineData(8, true, false, true)]
    [InlineData(8, false, false, false)]
    public async Task Pruning_counts_from_a_drafts_last_change(
        int idleDays,
        bool filesOnly,
        bool keepsFile,
        bool keepsDraft
    )
    {
        await using var server = await Start();
        await WithMembers(server);
        var drafts = server.Services.GetRequiredService<IDraftStore>();
        var stored = Assert.Single(await drafts.Drafts(ownerId: null, Cancel));
        await drafts.TryPut(
            stored with
            {
                Revision = stored.Revision + 1,
                ChangedAt = stored.ChangedAt.AddDays(-idleDays),
            },
            Cancel
        );

        using var administrator = new Longevity.Cli.ServerRuns(server.Address, Other);
        await administrator.Prune(new(7, filesOnly), Cancel);

        Assert.Equal(
            (keepsFile, keepsDraft),
            (workspace.StoreHolds(Row), await drafts.FindDraft(stored.Id, Cancel) is not null)
        );
    }

    public void Dispose() => workspace.Dispose();

    private static FormUrlEncodedContent Value(string value) => new([new("value", value)]);

    private static Task<JsonNode> Change(Server server, string draft, string key, string control, string value) =>
        Post(server, $"{draft}/assumptions?key={key}&control={control}", Value(value));

    private static async Task<JsonNode> Post(Server server, string address, HttpContent? content = null)
    {
        using var response = await server.Http.PostAsync(address, content, Cancel);
        return (await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>(Cancel))!;
    }

    private static async Task<string> New(Server server, string page = "/start") =>
        Regex.Match(await server.Http.GetStringAsync(page, Cancel), "/drafts/[0-9a-f]+").Value;

    private static async Task<string> WithMembers(Server server)
    {
        var draft = await New(server);
        using var file = new MultipartFormDataContent
        {
            { new StringContent($"id,sex,age,pension\n{Row}"), "files", "m.csv" },
        };
        await Post(server, $"{draft}/members/files?key=upload&control={MemberFile}", file);
        return draft;
    }

    private async Task<string> OfRun(Server server)
    {
        using var runs = new Longevity.Cli.ServerRuns(server.Address, Owner);
        var run = await runs.Finished((await runs.Submit(workspace.Tiny(), null, Cancel)).Id);
        return await New(server, $"/runs/{run.Id}/change");
    }

    private async Task<Server> Start()
    {
        var server = await Server.Start(
            workspace,
            $"Longevity:NamedKeys:o:Key={Owner}",
            "Longevity:NamedKeys:o:Role=analyst",
            $"Longevity:ApiKeys:0={Other}"
        );
        server.Http.DefaultRequestHeaders.Authorization = new("Bearer", Owner);
        return server;
    }
}
