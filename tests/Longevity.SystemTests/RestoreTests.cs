using Longevity.Cli;
using Longevity.Storage;
using Longevity.Studies.Documents;

namespace Longevity.SystemTests;

[Collection(nameof(Cluster))]
public class RestoreTests(Cluster cluster)
{
    private static CancellationToken Cancel => Repository.Cancel;

    [Fact]
    public async Task The_manuals_dump_of_a_busy_store_restores_finished_runs_and_one_in_progress()
    {
        var replicas = cluster.Store.Replicas;
        Assert.SkipWhen(replicas is null, "Set MONGOD, with mongodump and mongorestore beside it, to run this test.");
        using var target = new ReplicaSet(cluster.Workspace["restored"], replicas.Certificate, size: 1);
        await target.Start();
        var finished = await cluster.Runs.Submit(StudyBundle.Load(cluster.Workspace.Sample(500)), null, Cancel);
        await cluster.Runs.Finished(finished.Id);
        var busy = await cluster.Runs.Submit(cluster.Long.Bundle, null, Cancel);
        await cluster.Runs.Until(busy.Id, now => now.BatchesDone() >= 1);

        // The shards go on writing, and the run cannot end without its summary.
        await cluster["valuation"].Send("STOP");
        await FromManual("mongodump", "HOST", replicas);
        await cluster.Runs.Cancel(busy.Id, Cancel);
        await cluster["valuation"].Send("CONT");
        await FromManual("mongorestore", "NEW-HOST", target);

        using var store = new MongoRunStore(target.UncheckedUrl, new(TimeSpan.FromSeconds(30)));
        Assert.Equal(RunStatus.Running, (await store.Find(busy.Id, Cancel))?.Status);
        var url = $"http://127.0.0.1:{Child.FreePort()}";
        var settings = cluster.Settings();
        settings["ConnectionStrings__MongoDb"] = target.Url;
        settings["ConnectionStrings__RabbitMq"] = "";
        using var server = new Child(Child.Longevity, ["serve", "--urls", url], settings);
        await server.Answers($"{url}/health/ready");
        using var restored = new ServerRuns(new(url), credential: null);
        Assert.Equal(await Results(cluster.Runs, finished), await Results(restored, finished));
        await restored.Finished(busy.Id);
        Assert.Equal(cluster.Long.Results, await Results(restored, busy));
    }

    private static async Task<byte[]> Results(ServerRuns runs, Run run) =>
        (await runs.Results(run.Id, Cancel))["results.json"];

    private async Task FromManual(string tool, string host, ReplicaSet replicas)
    {
        var command = File.ReadLines(Repository.PathOf("docs/reference/server.md"))
            .Single(line => line.StartsWith($"{tool} ", StringComparison.Ordinal))
            .Replace($"PASSWORD@{host}", $"{ReplicaSet.Password}@{replicas.Hosts}");
        using var shell = new Child(
            "sh",
            ["-c", $"cd \"$0\" && {command}", cluster.Workspace.Folder],
            new Dictionary<string, string>
            {
                ["PATH"] = $"{Path.GetDirectoryName(ReplicaSet.Program)}:{Environment.GetEnvironmentVariable("PATH")}",
                ["SSL_CERT_FILE"] = replicas.Certificate,
            }
        );
        Assert.True(await shell.Exit() == 0, shell.Output);
    }
}
