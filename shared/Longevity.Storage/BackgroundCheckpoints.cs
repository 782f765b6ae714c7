namespace Longevity.Storage;

/// <summary>
/// Copies SQLite's write-ahead log into the store on another thread, so that a step does not wait for the disk. What is
/// in the log is already committed, so an interrupted run loses nothing.
/// </summary>
/// <param name="checkpoint">Copies what the log holds now.</param>
internal sealed class BackgroundCheckpoints(Action checkpoint)
{
    // In bytes.
    private const int WorthCopying = 1 << 20,
        LongestLog = 32 << 20;
    private readonly Lock gate = new();
    private Task copying = Task.CompletedTask;
    private long sinceCopy,
        sinceRestart;

    /// <summary>Call it after a write of so many bytes has been committed.</summary>
    public void Wrote(int bytes)
    {
        lock (gate)
        {
            sinceCopy += bytes;
            sinceRestart += bytes;

            // The log starts again only if all of it is copied, which a steady writer would never leave time for.
            if (sinceRestart >= LongestLog)
            {
                copying.Wait();
                checkpoint();
                (sinceCopy, sinceRestart) = (0, 0);
            }
            else if (sinceCopy >= WorthCopying && copying.IsCompleted)
            {
                copying = Task.Factory.StartNew(
                    checkpoint,
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                );
                sinceCopy = 0;
            }
        }
    }

    public void WaitForEnd()
    {
        lock (gate)
            copying.Wait();
    }
}
