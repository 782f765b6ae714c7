using Longevity.Storage;
using Longevity.Studies.Disclosure;
using Files = System.Collections.Generic.IReadOnlyDictionary<string, byte[]>;

namespace Longevity.Reporting.Runs;

/// <summary>Builds a run's files once for all the downloads that come together, and lets go of them soon after.</summary>
internal sealed class RecentFiles(TimeProvider time)
{
    private const int Most = 2;
    private static readonly TimeSpan Kept = TimeSpan.FromSeconds(20);

    private readonly List<Entry> entries = [];

    /// <summary>Any change to the run, such as the expiry of its members, has another revision.</summary>
    /// <param name="build">It serves several callers, so none of them may cancel it.</param>
    public Task<Files> Of(Run run, bool withMembers, LeastGroup? least, Func<Task<Files>> build)
    {
        var key = new Key(run.Id, run.SubmittedAt, run.Revision, withMembers, least);
        lock (entries)
        {
            if (entries.Find(entry => entry.Key == key && !entry.Files.IsFaulted) is { } known)
                return known.Files;
            if (entries.Count >= Most && entries.Find(entry => entry.Files.IsCompleted) is { } oldest)
                entries.Remove(oldest);
            var files = Task.Run(build);
            entries.Add(new(key, files));
            _ = files.ContinueWith(_ => ForgetLater(key), TaskScheduler.Default);
            return files;
        }
    }

    private async Task ForgetLater(Key key)
    {
        await Task.Delay(Kept, time);
        lock (entries)
            entries.RemoveAll(entry => entry.Key == key && entry.Files.IsCompleted);
    }

    private sealed record Key(
        string RunId,
        DateTimeOffset SubmittedAt,
        int Revision,
        bool WithMembers,
        LeastGroup? Least
    );

    private sealed record Entry(Key Key, Task<Files> Files);
}
