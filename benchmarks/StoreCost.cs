using System.Diagnostics;
using Longevity.Storage;
using MongoDB.Driver;

namespace Longevity.Benchmarks;

/// <summary>What one batch costs in a store, in a run of the most batches that one simulation has.</summary>
internal static class StoreCost
{
    private const int Batches = 2_000,
        Turns = 200;

    private static CancellationToken Never => CancellationToken.None;

    /// <summary>SQLite, and the MongoDB that LONGEVITY_TEST_MONGO names.</summary>
    public static async Task Run(string folder)
    {
        var resilience = new StoreResilience(TimeSpan.FromSeconds(20), () => { });
        using (var sqlite = new SqliteRunStore(Path.Combine(folder, "cost.db"), resilience))
            await Measure("SQLite", sqlite);
        if (Environment.GetEnvironmentVariable("LONGEVITY_TEST_MONGO") is not { Length: > 0 } address)
            return;

        var url = new MongoUrlBuilder(address) { DatabaseName = $"longevity_bench_{Guid.NewGuid():N}" }.ToMongoUrl();
        using (var mongo = new MongoRunStore(url.Url, resilience))
            await Measure("MongoDB", mongo);
        using var client = new MongoClient(url);
        await client.DropDatabaseAsync(url.DatabaseName);
    }

    private static async Task Measure(string name, IServiceStore store)
    {
        // Simulated values do not compress.
        var values = new byte[20_000 * sizeof(double)];
        Random.Shared.NextBytes(values);
        await store.TryAdd(new("run", "Cost", "study.yaml", "", "", DateTimeOffset.UtcNow), Never);

        var shard = await Milliseconds(Batches, async batch =>
        {
            var lease = new Lease("run", $"{batch}", "shard", DateTimeOffset.UtcNow);
            await store.TryPut(lease, Never);
            await store.Save("run", $"data/{batch}", values, "{}", Never);
            await store.Save("run", $"step/{batch}", [], document: null, Never);
            await store.Remove(lease, Never);
        });

        // The calls of RunCoordinator.Advance, when all the batches are there to list.
        var coordinator = await Milliseconds(Turns, async turn =>
        {
            await store.Find("run", Never);
            await store.Leases("run", Never);
            await store.Keys("run", "step/", Never);
            await store.Update("run", run => run with { Progress = [new("simulate", turn, Batches)] }, Never);
        });
        Console.WriteLine(
            $"On {name}, a shard leases and stores a batch of one measure in {shard:F1} ms, "
                + $"and the coordinator's calls take {coordinator:F1} ms with {Batches:N0} finished steps."
        );
    }

    private static async Task<double> Milliseconds(int times, Func<int, Task> work)
    {
        var clock = Stopwatch.StartNew();
        for (var time = 0; time < times; time++)
            await work(time);
        return clock.Elapsed.TotalMilliseconds / times;
    }
}
