using Longevity.Reporting.Runs;
using Longevity.Storage;
using Microsoft.Data.Sqlite;

namespace Longevity.Tests.Storage;

public sealed class RetentionTests : IDisposable
{
    private const string Member = "M7654321";
    private readonly Workspace workspace = new();

    private static CancellationToken Cancel => Repository.Cancel;

    [Fact]
    public async Task A_deletion_that_a_reader_blocks_says_so_and_is_finished_when_it_lets_go()
    {
        await using var server = await Server.Start(workspace);
        var run = await Finished(server);
        await using (var reader = new SqliteConnection($"Data Source={workspace["home/longevity.db"]};Pooling=False"))
        {
            await reader.OpenAsync(Cancel);
            await new SqliteCommand("BEGIN; SELECT count(*) FROM chunks", reader).ExecuteScalarAsync(Cancel);
            var refusal = await Assert.ThrowsAsync<RunConflictException>(() => server.Runs.Delete(run.Id, Cancel));
            Assert.Contains("Another program is reading", refusal.Message);
            Assert.Equal(RunStatus.Deleting, Assert.Single(await server.Runs.List(9, Cancel)).Status);
        }

        await Wait.Until("the sweep", async () => await server.Runs.List(9, Cancel) is []);
        Assert.False(workspace.StoreHolds(Member));
    }

    [Fact]
    public async Task Expired_files_leave_the_results_and_no_member_or_refused_cell()
    {
        await using var server = await Server.Start(workspace);
        var done = await Finished(server);
        var failed = await Finished(server, pension: $"x{Member}");
        var before = await server.Runs.Results(done.Id, Cancel);
        string[] prune = ["runs", "prune", "--files-only", "--server", $"{server.Address}", "--older-than"];
        Assert.Contains("Deleted the files of 0 runs", (await Cli.Run([.. prune, "1"])).Out);
        Assert.Contains("Would delete the files of 2 runs", (await Cli.Run([.. prune, "0", "--dry-run"])).Out);
        Assert.True(workspace.StoreHolds(Member));
        await Cli.Run("runs", "show", done.Id, "--out", workspace["out"], "--server", $"{server.Address}");

        Assert.Contains("Deleted the files of 2 runs", (await Cli.Run([.. prune, "0"])).Out);
        Assert.False(workspace.StoreHolds(Member));
        var after = await server.Runs.Results(done.Id, Cancel);
        Assert.Equal(["members/v.csv"], before.Keys.Except(after.Keys));
        Assert.Equal(before["results.json"], after["results.json"]);
        Assert.Contains(
            "expired",
            (await Assert.ThrowsAsync<RunConflictException>(() => server.Runs.Resume(failed.Id, Cancel))).Message
        );
        Assert.Contains(
            "members/v.csv is not written: it has expired",
            (await Cli.Run("runs", "show", done.Id, "--out", workspace["out"], "--server", $"{server.Address}")).Error
        );
        Assert.Contains(Member, await File.ReadAllTextAsync(workspace["out/members/v.csv"], Cancel));
    }

    [Fact]
    public async Task What_a_crash_left_of_an_upload_goes_with_a_prune_or_with_a_second_try()
    {
        await using var server = await Server.Start(workspace);
        var retried = Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData("q4"u8)[..8]);
        foreach (var id in new[] { retried, "abandoned" })
        {
            await server.Store.TryAdd(new(id, "Arriving", "", "", "0.2.0", DateTimeOffset.UtcNow.AddHours(-2)), Cancel);
            await server.Store.Save(
                id,
                "piece/first/0/0",
                System.Text.Encoding.UTF8.GetBytes($"rows of {id}"),
                null,
                Cancel
            );
        }

        await server.Runs.Submit(workspace.Tiny(), "q4", Cancel);
        Assert.False(workspace.StoreHolds($"rows of {retried}"));
        Assert.Contains(await server.Runs.Prune(new(0, FilesOnly: true), Cancel), run => run.Id == "abandoned");
        Assert.False(workspace.StoreHolds("rows of abandoned"));
    }

    [Fact]
    public async Task A_server_expires_files_and_then_runs_and_the_audit_log_keeps_both()
    {
        await using var server = await Server.Start(
            workspace,
            "Longevity:MemberRetentionDays=0.00001",
            "Longevity:RunRetentionDays=0.00008"
        );
        var run = await Finished(server);
        await Wait.Until("the run to expire", async () => await server.Runs.List(9, Cancel) is []);
        var entries = await server.Runs.Audit(new(9) { Run = run.Id }, Cancel);
        Assert.Equal(
            ["retention deleted", "retention expired-files", "anonymous submitted"],
            entries.Select(entry => $"{entry.By.Name} {entry.Action}")
        );
    }

    [Fact]
    public async Task A_backup_of_a_store_in_use_restores_whole_and_overwrites_nothing()
    {
        await using var server = await Server.Start(workspace);
        var run = await Finished(server);
        string[] backup = ["backup", workspace["copy.db"], "--home", workspace["home"]];
        Assert.Contains("has 1 run", (await Cli.Run(backup)).Out);
        Assert.Equal(2, (await Cli.Run(backup)).Code);
        Assert.Contains(
            "would be lost",
            (await Cli.Run("restore", workspace["copy.db"], "--home", workspace["home"])).Error
        );

        using var other = new Workspace();
        Assert.Contains(
            "not a backup",
            (await Cli.Run("restore", workspace["study.yaml"], "--home", other["home"])).Error
        );
        Assert.Equal(0, (await Cli.Run("restore", workspace["copy.db"], "--home", other["home"])).Code);
        await using var restored = await Server.Start(other);
        Assert.Equal("submitted", Assert.Single(await restored.Runs.Audit(new(9), Cancel)).Action);
        Assert.Equal(
            (await server.Runs.Results(run.Id, Cancel))["members/v.csv"],
            (await restored.Runs.Results(run.Id, Cancel))["members/v.csv"]
        );
    }

    public void Dispose() => workspace.Dispose();

    private async Task<Run> Finished(Server server, string pension = "1000") =>
        await server.Runs.Finished((await server.Runs.Submit(workspace.Tiny(pension: pension), null, Cancel)).Id);
}
