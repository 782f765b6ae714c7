using System.Security.Cryptography;
using Longevity.Storage;

namespace Longevity.Reporting.Runs;

internal sealed class AuditLog(IServiceStore store, TimeProvider time)
{
    /// <summary>It is not cancelled with the request that caused it.</summary>
    public Task Record(Actor by, string action, string? runId = null, string? detail = null)
    {
        var now = time.GetUtcNow();
        var id = $"{now.UtcTicks:D19}-{RandomNumberGenerator.GetHexString(8, lowercase: true)}";
        return store.Append(new(id, now, by, action, runId, detail), CancellationToken.None);
    }
}
