using System.Text.Json.Nodes;
using Longevity.Formats;
using Longevity.Reporting.Runs;
using Longevity.Storage;
using Longevity.Studies.Documents;

namespace Longevity.Tests.Api;

public sealed class ApiTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public async Task A_run_on_a_server_gives_the_same_files_and_can_be_listed_shown_and_deleted()
    {
        await using var server = await Server.Start(workspace);
        string[] remote = ["--server", server.Address.ToString()];
        var study = workspace.Sample(paths: 500);
        await Cli.Run("run", study, "--out", workspace["here"]);
        Assert.Equal(0, (await Cli.Run(["run", study, "--out", workspace["there"], .. remote])).Code);

        Assert.All(["results.json", "report.html", "tables/lc-male.csv"], file =>
            Assert.Equal(File.ReadAllBytes(workspace[$"here/{file}"]), File.ReadAllBytes(workspace[$"there/{file}"]))
        );
        var id = Assert.Single(await server.Runs.List(10, Repository.Cancel)).Id;
        Near.Says((await Cli.Run(["runs", "list", .. remote])).Out, id, "completed", "Best estimate");
        Near.Says((await Cli.Run(["runs", "show", id, .. remote])).Out, "Run-off");
        Assert.Equal(200, await server.Status($"/api/runs/{id}/results/tables/lc-male.csv"));
        Assert.Equal(2, (await Cli.Run(["runs", "cancel", id, .. remote])).Code);
        Assert.Equal(0, (await Cli.Run(["runs", "delete", id, .. remote])).Code);
        Assert.Equal(2, (await Cli.Run(["runs", "show", id, .. remote])).Code);
    }

    [Fact]
    public async Task One_idempotency_key_is_one_run()
    {
        await using var server = await Server.Start(workspace);
        var bundle = StudyBundle.Load(workspace.Sample(paths: 10));
        var runs = await Task.WhenAll(
            Enumerable.Range(0, 4).Select(_ => server.Runs.Submit(bundle, "quarter-end", Repository.Cancel))
        );

        Assert.Equal(
            RunStatus.Completed,
            (await server.Runs.Finished(Assert.Single(runs.Select(run => run.Id).Distinct()))).Status
        );
        Assert.Single(await server.Runs.List(10, Repository.Cancel));
        await Assert.ThrowsAsync<RunConflictException>(() =>
            server.Runs.Submit(StudyBundle.Load(workspace.Sample(paths: 11)), "quarter-end", Repository.Cancel)
        );
    }

    [Fact]
    public async Task A_cancelled_run_resumes_to_the_same_results()
    {
        await using var server = await Server.Start(workspace);
        var study = workspace.Sample(paths: 40_000);
        var run = await server.Runs.Submit(StudyBundle.Load(study), null, Repository.Cancel);
        Assert.Equal(RunStatus.Cancelled, (await server.Runs.Cancel(run.Id, Repository.Cancel)).Status);
        Assert.Equal(409, await server.Status($"/api/runs/{run.Id}/results"));

        Assert.Equal(
            0,
            (
                await Cli.Run(
                    "runs",
                    "resume",
                    run.Id,
                    "--out",
                    workspace["there"],
                    "--server",
                    server.Address.ToString()
                )
            ).Code
        );
        await Cli.Run("run", study, "--out", workspace["here"]);
        Assert.Equal(
            File.ReadAllBytes(workspace["here/results.json"]),
            File.ReadAllBytes(workspace["there/results.json"])
        );
    }

    [Fact]
    public async Task A_study_cannot_reach_a_file_on_the_server()
    {
        await using var server = await Server.Start(workspace);
        var run = await server.Runs.Submit(
            new(Given.Text("s.yaml", $"populations: {{ p: {{ file: '{workspace["denmark.csv"]}' }} }}"), []),
            null,
            Repository.Cancel
        );
        var failure = (await server.Runs.Finished(run.Id)).Failure;
        Assert.Equal(FailureKind.BadInput, failure?.Kind);
        Assert.Contains("was not found", failure?.Reasons[0].Message);
    }

    [Fact]
    public async Task Refusals_are_problem_details_and_uploads_are_limited()
    {
        await using var server = await Server.Start(workspace, "Longevity:UploadMegabytes=1");
        var invalid = await Assert.ThrowsAsync<InvalidInputException>(() =>
            server.Runs.Submit(new(Given.Text("ø/s.yaml", "\nsed: 1"), []), null, Repository.Cancel)
        );
        Assert.Equal(
            new Problem("ø/s.yaml", 2, "unknown key 'sed'. Did you mean 'seed'?"),
            Assert.Single(invalid.Problems)
        );
        var large = await Assert.ThrowsAsync<Longevity.Formats.UsageException>(() =>
            server.Runs.Submit(
                new(Given.Text("s.yaml", "seed: 1"), [new("big", new byte[2 << 20])]),
                null,
                Repository.Cancel
            )
        );
        Assert.Contains("at most 1 MB", large.Message);
        using var missing = await server.Http.GetAsync("/api/runs/nothing", Repository.Cancel);
        Assert.Equal(
            (404, "application/problem+json"),
            ((int)missing.StatusCode, missing.Content.Headers.ContentType?.MediaType)
        );
    }

    [Fact]
    public async Task Deleting_a_run_leaves_no_member_row_on_disk()
    {
        await using var server = await Server.Start(workspace);
        var run = await server.Runs.Submit(
            StudyBundle.Load(workspace.Sample(paths: 2_000_000)),
            null,
            Repository.Cancel
        );
        await server.Runs.Until(run.Id, now => now.BatchesDone() > 0);
        Assert.True(StoreHoldsMembers());
        await server.Runs.Delete(run.Id, Repository.Cancel);
        await Wait.Until("the members to go", () => Task.FromResult(!StoreHoldsMembers()));
        Assert.Empty(await server.Runs.List(10, Repository.Cancel));

        bool StoreHoldsMembers() => workspace.StoreHolds("000003,Female,");
    }

    [Fact]
    public async Task OpenAPI_describes_every_operation_and_the_server_is_ready()
    {
        await using var server = await Server.Start(workspace);
        var paths = JsonNode
            .Parse(await server.Http.GetStringAsync("/openapi/v1.json", Repository.Cancel))
            ?["paths"]?.AsObject();
        Assert.Equal(12, paths?.Sum(path => path.Value?.AsObject().Count));
        Assert.Equal((200, 200), (await server.Status("/health/live"), await server.Status("/health/ready")));
    }

    public void Dispose() => workspace.Dispose();
}
