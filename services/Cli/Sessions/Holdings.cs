using System.Collections.Concurrent;
using Longevity.Engine.Running;
using Longevity.Formats;
using Longevity.Library.Runs;

namespace Longevity.Cli.Sessions;

/// <summary>Something that a client has made, with the study that it came from.</summary>
/// <param name="Draft">It has its files as they were read.</param>
/// <param name="Entry">The entry that the call added; null for a whole study.</param>
internal abstract record Held(Draft Draft, Subject? Entry);

/// <summary>A population that is read, or a basis that is fitted.</summary>
/// <param name="Told">The warnings and assumptions about it, and about what it is built on.</param>
internal sealed record HeldEntry(Draft Draft, Subject Own, MemoryRun Fitted, IReadOnlyList<Diagnostic> Told)
    : Held(Draft, Own)
{
    public string Name => Own.Name ?? "";
}

internal sealed record HeldRun(Draft Draft, Subject? Entry, FinishedRun Run) : Held(Draft, Entry);

/// <summary>All that a client has made and not yet dropped, by the number of the request that made it.</summary>
internal sealed class Holdings
{
    private readonly ConcurrentDictionary<int, Held> held = [];
    private int populations;

    public void Keep(int id, Held made) => held[id] = made;

    public Held? Find(int? id) => held.GetValueOrDefault(id ?? -1);

    public T Get<T>(int? id)
        where T : Held =>
        Find(id) as T ?? throw new InvalidOperationException($"Nothing of that kind is held as {id}.");

    public void Release(IEnumerable<int> ids)
    {
        foreach (var id in ids)
            held.TryRemove(id, out _);
    }

    /// <summary>No figure depends on a population's name, so each can have its own.</summary>
    public string NewPopulationName()
    {
        while (true)
        {
            var count = Interlocked.Increment(ref populations);
            var name = count == 1 ? "population" : $"population-{count}";
            if (!held.Values.Any(one => one.Draft.Keys["populations"]?[name] is not null))
                return name;
        }
    }
}
