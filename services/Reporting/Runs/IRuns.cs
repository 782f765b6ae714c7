using Longevity.Formats;
using Longevity.Storage;
using Longevity.Studies.Comparisons;
using Longevity.Studies.Documents;

namespace Longevity.Reporting.Runs;

/// <summary>What a user can do with runs, in this process or on a server.</summary>
internal interface IRuns
{
    /// <param name="idempotencyKey">Submissions with the same key are one run.</param>
    /// <exception cref="InvalidInputException">
    /// The study file has problems. Those of its data fail the run instead.
    /// </exception>
    Task<Run> Submit(StudyBundle bundle, string? idempotencyKey, CancellationToken cancel);

    Task<Run> Get(string runId, CancellationToken cancel);

    /// <summary>Newest first.</summary>
    Task<IReadOnlyList<Run>> List(RunQuery query, CancellationToken cancel);

    Task<Run> Cancel(string runId, CancellationToken cancel);

    /// <summary>Carries on from the steps that are stored.</summary>
    Task<Run> Resume(string runId, CancellationToken cancel);

    /// <summary>Removes the run with its files, members and results.</summary>
    Task Delete(string runId, CancellationToken cancel);

    /// <summary>Writes one of the exports that a completed run's results list. It may be too large to hold.</summary>
    Task WriteExport(string runId, string path, Stream file, CancellationToken cancel);

    /// <summary>The other result files of a completed run, by relative path.</summary>
    Task<IReadOnlyDictionary<string, byte[]>> Results(string runId, CancellationToken cancel);

    /// <summary>A completed run's results.json.</summary>
    Task<StudyResults> Figures(string runId, CancellationToken cancel);

    /// <summary>What moved each best estimate from one completed run to another.</summary>
    Task<IReadOnlyList<Bridge>> Compare(
        string earlierId,
        string laterId,
        ChangeOptions options,
        CancellationToken cancel
    );

    /// <summary>The people whom the analysis of change between two runs concerns, as CSV. Null if there are none.</summary>
    /// <param name="valuation">The later run's name for it; null for the first whose date has moved.</param>
    Task<byte[]?> PeopleToCheck(string earlierId, string laterId, string? valuation, CancellationToken cancel);

    /// <summary>Gives the runs that were pruned, or would be.</summary>
    Task<IReadOnlyList<Run>> Prune(Pruning pruning, CancellationToken cancel);

    /// <summary>Newest first, of one run or of all.</summary>
    Task<IReadOnlyList<AuditEntry>> Audit(AuditQuery query, CancellationToken cancel);
}

/// <param name="OlderThanDays">Since a run ended.</param>
/// <param name="FilesOnly">Keeps the study and its results, and removes its data files and members' values.</param>
internal sealed record Pruning(double OlderThanDays, bool FilesOnly = false, bool DryRun = false)
{
    public const int MostDays = 36_500;
}

internal sealed class RunNotFoundException(string runId)
    : Exception($"There is no run {Wording.Quote(runId)}. 'longevity runs list' shows those that exist.");

/// <summary>The run's state does not allow what was asked.</summary>
internal sealed class RunConflictException(string message) : Exception(message);
