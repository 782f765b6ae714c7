using Longevity.Cli;
using Longevity.Storage;

namespace Longevity.SystemTests;

/// <summary>Whatever happens in mid-run, results.json is the embedded run's, byte for byte.</summary>
[Collection(nameof(Cluster))]
public class RecoveryTests(Cluster cluster)
{
    private static readonly string[] Shards = ["simulation-1", "simulation-2"];

    [Fact]
    public async Task With_no_fault_both_shards_share_the_work()
    {
        var before = await Task.WhenAll(Shards.Select(shard => cluster.Metric("longevity_paths_total", shard)));
        await Survives(() => Task.CompletedTask);
        foreach (var (shard, paths) in Shards.Zip(before))
            await Wait.Until(shard, async () => await cluster.Metric("longevity_paths_total", shard) > paths);
    }

    [Fact]
    public async Task A_shard_is_killed()
    {
        await Survives(() => cluster["simulation-1"].Signal("KILL"));
        await cluster.Start("simulation-1");
    }

    [Fact]
    public Task The_coordinator_is_killed() => Survives(() => KillAndRestart("coordinator"));

    [Fact]
    public Task Every_service_is_killed_at_once() => Survives(() => KillAndRestart(Cluster.Names));

    [Fact]
    public Task The_broker_is_killed_and_restarted() =>
        Survives(async () =>
        {
            cluster.Broker.Kill();
            await cluster.Broker.Start();
            await cluster.Ready(Cluster.Names);
        });

    [Fact]
    public Task The_shards_stop_gracefully_and_the_queues_are_purged() =>
        Survives(async () =>
        {
            Assert.All(await Task.WhenAll(Shards.Select(shard => cluster[shard].Signal("TERM"))), code =>
                Assert.Equal(0, code)
            );
            await Wait.Until("waiting batches", async () =>
                await cluster.Broker.Use(channel => channel.MessageCountAsync("longevity-simulation")) > 0
            );
            var purged = await Task.WhenAll(
                AllServices.List.Select(service =>
                    cluster.Broker.Use(channel => channel.QueuePurgeAsync(service.Queue))
                )
            );
            Assert.Contains(purged, messages => messages > 0);
            await cluster.Start(Shards);
        });

    [Fact]
    public Task The_store_is_unavailable_for_a_while() =>
        Survives(async () =>
        {
            const string Retries = "longevity_retries_total.*cause=\"store\"";
            var before = await cluster.Metric(Retries, Shards);

            // Long enough for Polly to give up on some calls.
            await cluster.Store.Without(() =>
                Wait.Until("the shards to retry", async () => await cluster.Metric(Retries, Shards) >= before + 7)
            );
            await cluster.Ready(Cluster.Names);
        });

    [Fact]
    public async Task The_stores_primary_is_killed()
    {
        var replicas = cluster.Store.Replicas;
        Assert.SkipWhen(replicas is null, "Set MONGOD to run this test.");
        var killed = await replicas.Primary();

        await Survives(() => Task.Run(() => replicas.Kill(killed)));

        Assert.NotEqual(killed, await replicas.Primary());
        await replicas.StartMember(killed);
        await cluster.Ready(Cluster.Names);
    }

    private async Task KillAndRestart(params string[] names)
    {
        await Task.WhenAll(names.Select(name => cluster[name].Signal("KILL")));
        await cluster.Start(names);
    }

    private async Task Survives(Func<Task> fault)
    {
        var run = await cluster.Runs.Submit(cluster.Long.Bundle, null, Repository.Cancel);
        Assert.InRange((await cluster.Runs.Until(run.Id, now => now.BatchesDone() >= 2)).BatchesDone(), 2, 5);
        await fault();
        run = await cluster.Runs.Finished(run.Id);
        Assert.True(run.Status == RunStatus.Completed, run.Failure?.Reasons[0].Message);
        Assert.Equal(cluster.Long.Results, (await cluster.Runs.Results(run.Id, Repository.Cancel))["results.json"]);
    }
}
