namespace Longevity.Storage;

/// <summary>What a shared server keeps beside its runs: leases on steps, and the audit log.</summary>
public interface IServiceStore : IRunStore
{
    /// <summary>Newest first.</summary>
    Task<IReadOnlyList<Run>> List(RunQuery query, CancellationToken cancel);

    /// <summary>Removes a run's items whose keys start with a prefix. <see cref="Erase"/> must follow.</summary>
    Task Remove(string runId, string prefix, CancellationToken cancel);

    /// <summary>Overwrites what has been removed, and gives its space back.</summary>
    /// <exception cref="ErasureBlockedException">Copies remain for now.</exception>
    Task Erase(CancellationToken cancel);

    /// <summary>Fails if the store cannot be read, or is known to be full.</summary>
    Task Probe(CancellationToken cancel) => Find("health", cancel);

    Task<IReadOnlyList<Lease>> Leases(string runId, CancellationToken cancel);

    /// <summary>
    /// Stores a lease of revision 0 if there is none, and any other over the revision before its own.
    /// </summary>
    Task<bool> TryPut(Lease lease, CancellationToken cancel);

    Task Remove(Lease lease, CancellationToken cancel);

    /// <summary>Nothing removes an entry, not even the deletion of its run. One that comes again can only raise its count.</summary>
    Task Append(AuditEntry entry, CancellationToken cancel);

    /// <summary>Newest first, of one run or of all.</summary>
    Task<IReadOnlyList<AuditEntry>> Audit(string? runId, int offset, int limit, CancellationToken cancel);

    /// <summary>Newest first.</summary>
    Task<IReadOnlyList<AuditEntry>> Audit(AuditQuery query, CancellationToken cancel);
}

/// <param name="Name">A part of the study's name, in either case.</param>
/// <param name="Owner">The owner's name, in either case.</param>
public sealed record RunQuery(
    int Limit,
    int Offset = 0,
    RunStatus? Status = null,
    string? Name = null,
    string? Owner = null
);

/// <summary>One process's claim to a step, which it renews while it works.</summary>
/// <param name="Holder">Null once it has let go.</param>
/// <param name="Deaths">How many holders have fallen silent on this step since the run was started or resumed.</param>
public sealed record Lease(
    string RunId,
    string StepId,
    string? Holder,
    DateTimeOffset Until,
    int Deaths = 0,
    DateTimeOffset? RunStartedAt = null,
    int Revision = 0
)
{
    public bool IsHeldAt(DateTimeOffset now) => Holder is not null && Until > now;
}

/// <summary>Someone who uses the program.</summary>
/// <param name="Id">Stays the same when the name changes.</param>
public sealed record Actor(string Id, string Name);

/// <param name="Id">Sorts by time, and makes a repeated write harmless.</param>
/// <param name="Detail">Such as the study's name or the file that was downloaded. Never a file's content.</param>
public sealed record AuditEntry(
    string Id,
    DateTimeOffset At,
    Actor By,
    string Action,
    string? RunId = null,
    string? Detail = null
)
{
    /// <summary>How often its caller did the same in the following minutes, with the first time. Null for once.</summary>
    public int? Times { get; init; }

    /// <summary>What the id of an entry at some time starts with.</summary>
    public static string IdAt(DateTimeOffset time) => $"{time.UtcTicks:D19}";
}

public sealed record AuditQuery(int Limit, int Offset = 0)
{
    /// <summary>The start of a run's id, in lower case.</summary>
    public string? Run { get; init; }

    /// <summary>A part of the caller's name, in either case.</summary>
    public string? By { get; init; }

    public string? Action { get; init; }

    public DateTimeOffset? Since { get; init; }

    /// <summary>This moment itself is left out.</summary>
    public DateTimeOffset? Until { get; init; }
}

/// <summary>Removed data cannot be overwritten yet.</summary>
public sealed class ErasureBlockedException(string message) : Exception(message);
