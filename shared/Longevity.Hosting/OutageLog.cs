using System.Collections.Concurrent;

namespace Longevity.Hosting;

/// <summary>Logs why the store, the broker or a provider's token cannot be used, without a line for every call.</summary>
internal sealed partial class OutageLog(TimeProvider time, ILogger<OutageLog> log)
{
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(30);
    private readonly ConcurrentDictionary<string, DateTimeOffset> logged = [];

    public void Note(string cause)
    {
        var now = time.GetUtcNow();
        foreach (var old in logged.Where(entry => now - entry.Value > Quiet))
            logged.TryRemove(old);
        if (logged.TryAdd(cause, now))
            LogOutage(cause);
    }

    [LoggerMessage(LogLevel.Error, "{Cause}")]
    private partial void LogOutage(string cause);
}
