using System.Diagnostics;
using Longevity.Storage;

namespace Longevity.Benchmarks;

/// <summary>What one batch costs in SQLite, in a run of the most batches that one simulation has.</summary>
internal static class StoreCost
{
    private const int Batches = 2_000,
        Listings = 200;

    public static async Task Run(string folder)
    {
        using var store = new SqliteRunStore(Path.Combine(folder, "cost.db"), new(TimeSpan.FromSeconds(20), () => { }));
        var values = new byte[20_000 * sizeof(double)];
        var clock = Stopwatch.StartNew();
        for (var batch = 0; batch < Batches; batch++)
        {
            await store.Save("run", $"data/{batch}", values, "{}", CancellationToken.None);
            await store.Save("run", $"step/{batch}", [], document: null, CancellationToken.None);
        }

        var saving = clock.Elapsed.TotalMilliseconds / Batches;
        clock.Restart();
        for (var listing = 0; listing < Listings; listing++)
            await store.Keys("run", "step/", CancellationToken.None);
        Console.WriteLine(
            $"SQLite stores a batch of one measure in {saving:F1} ms, "
                + $"and lists {Batches:N0} finished steps in {clock.Elapsed.TotalMilliseconds / Listings:F1} ms."
        );
    }
}
