namespace Longevity.Storage;

/// <summary>Runs, and the items that belong to them. Items never change, so doing anything twice is harmless.</summary>
public interface IRunStore : IDisposable
{
    /// <summary>False if a run with this id exists.</summary>
    Task<bool> TryAdd(Run run, CancellationToken cancel);

    Task<Run?> Find(string runId, CancellationToken cancel);

    /// <summary>Newest first.</summary>
    Task<IReadOnlyList<Run>> List(RunStatus? status, int limit, CancellationToken cancel);

    /// <summary>Stores the run if the stored revision is the one before its own.</summary>
    Task<bool> TryReplace(Run run, CancellationToken cancel);

    /// <summary>Stores an item unless its key is taken. A reader sees all of it or none.</summary>
    /// <param name="document">A JSON object for people to query. The program reads only the content.</param>
    Task Save(string runId, string key, byte[] content, string? document, CancellationToken cancel);

    Task<byte[]?> Load(string runId, string key, CancellationToken cancel);

    Task<IReadOnlyList<string>> Keys(string runId, string prefix, CancellationToken cancel);

    /// <summary>Removes a run's items, then the run.</summary>
    Task Delete(string runId, CancellationToken cancel);
}

/// <summary>The store did not answer. Trying again later may work.</summary>
public sealed class StoreUnavailableException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>It can be read but not written, and trying again will not help until someone frees space.</summary>
    public bool IsFull { get; init; }
}

/// <summary>The store holds something that this version cannot read.</summary>
public sealed class StoreFormatException(string message) : Exception(message)
{
    internal static void ThrowIfNewer(string what, long version)
    {
        if (version > Run.CurrentFormat)
        {
            throw new StoreFormatException(
                $"{what} has format {version}, and this version reads up to {Run.CurrentFormat}. Upgrade Longevity."
            );
        }
    }
}

public static class RunStoreExtensions
{
    /// <summary>
    /// Applies a change to the latest state, trying again if another got there first. A change may give null to do
    /// nothing.
    /// </summary>
    /// <returns>The state afterwards, or null if there is no such run.</returns>
    public static async Task<Run?> Update(
        this IRunStore store,
        string runId,
        Func<Run, Run?> change,
        CancellationToken cancel
    )
    {
        while (await store.Find(runId, cancel) is { } run)
        {
            if (change(run) is not { } changed)
                return run;
            changed = changed with { Revision = run.Revision + 1 };
            if (await store.TryReplace(changed, cancel))
                return changed;
        }

        return null;
    }
}
