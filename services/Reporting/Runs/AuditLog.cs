using System.Security.Cryptography;
using Longevity.Storage;

namespace Longevity.Reporting.Runs;

internal sealed class AuditLog(IServiceStore store, TimeProvider time)
{
    // These change nothing, so a caller can repeat them without end.
    private static readonly string[] Counted = ["viewed", "downloaded", "refused"];
    private static readonly TimeSpan CountedFor = TimeSpan.FromMinutes(10);

    // The entries that are still being counted, oldest first.
    private readonly OrderedDictionary<(Actor By, string Action, string? RunId, string? Detail), AuditEntry> open = [];

    public static IReadOnlyList<string> Actions { get; } =
    ["submitted", "cancelled", "resumed", "deleted", "expired-files", .. Counted];

    /// <summary>It is not cancelled with the request that caused it.</summary>
    public Task Record(Actor by, string action, string? runId = null, string? detail = null)
    {
        var now = time.GetUtcNow();
        var id = $"{AuditEntry.IdAt(now)}-{RandomNumberGenerator.GetHexString(8, lowercase: true)}";
        var entry = new AuditEntry(id, now, by, action, runId, detail);
        return store.Append(Counted.Contains(action) ? Count(entry) : entry, CancellationToken.None);
    }

    private AuditEntry Count(AuditEntry entry)
    {
        var key = (entry.By, entry.Action, entry.RunId, entry.Detail);
        lock (open)
        {
            while (open.Count > 0 && entry.At - open.GetAt(0).Value.At > CountedFor)
                open.RemoveAt(0);
            return open[key] = open.TryGetValue(key, out var first)
                ? first with
                {
                    Times = (first.Times ?? 1) + 1,
                }
                : entry;
        }
    }
}
