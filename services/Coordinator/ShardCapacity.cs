using System.Collections.Concurrent;
using Longevity.Hosting;

namespace Longevity.Coordinator;

/// <summary>
/// Learns from finished batches how many the shards can do at once, so that adding shards needs no setting.
/// </summary>
internal sealed class ShardCapacity(TimeProvider time, LongevitySettings settings)
{
    private static readonly TimeSpan Memory = TimeSpan.FromMinutes(2);
    private readonly ConcurrentDictionary<string, (int Slots, DateTimeOffset Heard)> shards = [];

    /// <summary>
    /// The batches that one run may have in flight: one at work and one waiting for each slot.
    /// That keeps every core busy, and another run's batch waits behind only one round.
    /// </summary>
    public int Window
    {
        get
        {
            foreach (var silent in shards.Where(shard => time.GetUtcNow() - shard.Value.Heard > Memory))
                shards.TryRemove(silent);
            return 2
                * Math.Max(shards.Values.Sum(shard => shard.Slots), Math.Max(2, shards.IsEmpty ? settings.Workers : 0));
        }
    }

    public void Heard(string worker, int slots) => shards[worker] = (slots, time.GetUtcNow());
}
