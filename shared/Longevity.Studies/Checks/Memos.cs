using System.Collections.Concurrent;
using Longevity.Formats;

namespace Longevity.Studies.Checks;

/// <summary>
/// Keeps the costly work on some entries, such as a fit, for later studies that have the very same entries and files.
/// </summary>
internal sealed class Memos(IReadOnlyDictionary<Subject, ConcurrentDictionary<string, object?>> byEntry)
{
    public static Memos None { get; } = new(new Dictionary<Subject, ConcurrentDictionary<string, object?>>());

    private IReadOnlyDictionary<Subject, ConcurrentDictionary<string, object?>> ByEntry => byEntry;

    /// <summary>These, and a place for the work on one more entry.</summary>
    public Memos With(Subject entry) => new(byEntry.Append(new(entry, [])).DistinctBy(one => one.Key).ToDictionary());

    /// <summary>An entry that both have must be the same in both.</summary>
    public Memos With(Memos other) => new(byEntry.Concat(other.ByEntry).DistinctBy(one => one.Key).ToDictionary());

    /// <summary>Does the work once for an entry that has a place here, and every time for any other.</summary>
    public T Recall<T>(Subject entry, string purpose, Func<T> work) =>
        byEntry.TryGetValue(entry, out var kept) ? (T)kept.GetOrAdd(purpose, _ => work())! : work();
}
