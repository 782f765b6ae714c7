namespace Longevity.Storage;

public enum RunStatus
{
    /// <summary>Its files are still being stored.</summary>
    Receiving,
    Running,
    Completed,
    Failed,
    Cancelled,

    /// <summary>Its data is being removed.</summary>
    Deleting,
}

public enum FailureKind
{
    BadInput,
    Calculation,

    /// <summary>A fault in the program or the machine.</summary>
    Fault,
}

/// <summary>A reason for a failure, at a place in a user's file where there is one.</summary>
public sealed record FailureReason(string? File, int? Line, string Message)
{
    /// <summary>For bad input, whether a file, a row or a key of the study is at fault.</summary>
    public string? Code { get; init; }
}

public sealed record Failure(FailureKind Kind, IReadOnlyList<FailureReason> Reasons);

public sealed record StageProgress(string Stage, int Done, int Total);

/// <summary>One of the few figures that lists of runs show.</summary>
public sealed record Headline(string Label, double Value);

/// <summary>The state of one run of a study.</summary>
/// <param name="Fingerprint">A hash of the study and its files.</param>
/// <param name="EngineVersion">
/// The version whose steps make up the run. Steps of different versions are never mixed.
/// </param>
public sealed record Run(
    string Id,
    string Name,
    string StudyFile,
    string Fingerprint,
    string EngineVersion,
    DateTimeOffset SubmittedAt
)
{
    public const int CurrentFormat = 1;

    public int FormatVersion { get; init; } = CurrentFormat;

    /// <summary>Rises with each change, so that of two changes to the same state only one is stored.</summary>
    public int Revision { get; init; }

    public RunStatus Status { get; init; }

    /// <summary>When it was submitted or last resumed.</summary>
    public DateTimeOffset? StartedAt { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    public IReadOnlyList<StageProgress> Progress { get; init; } = [];

    public Failure? Failure { get; init; }

    public IReadOnlyList<Headline> Headlines { get; init; } = [];

    /// <summary>The W3C trace context that all of its steps share.</summary>
    public string? TraceParent { get; init; }

    /// <summary>Who submitted it. Null for a run of version 0.1.</summary>
    public Actor? Owner { get; init; }

    /// <summary>Of its first valuation. The store has none for runs before version 0.3.</summary>
    public DateOnly? ValuationDate { get; init; }

    /// <summary>The people in its smallest fund, once it is completed. Null for runs before version 0.3.</summary>
    public int? FewestMembers { get; init; }

    /// <summary>The id of an earlier run, if whoever made this one in the dashboard asked what has changed since.</summary>
    public string? FollowsRun { get; init; }

    /// <summary>When its data files and members' values expired. It then cannot be resumed.</summary>
    public DateTimeOffset? FilesExpiredAt { get; init; }

    /// <summary>When the last copy of those files was overwritten.</summary>
    public DateTimeOffset? FilesErasedAt { get; init; }
}
