using Longevity.Hosting;
using Longevity.Storage;
using Longevity.Studies.Results;

namespace Longevity.Reporting.Runs;

/// <summary>Deletes runs that ended long enough ago, and drafts left as long, or only their files.</summary>
internal sealed class Pruner(IServiceStore store, StoredDrafts drafts, AuditLog audit, TimeProvider time)
{
    private const int PageSize = 500;
    private static readonly TimeSpan LongestUpload = TimeSpan.FromHours(1);

    /// <summary>A refusal in a data file can quote a member's cell.</summary>
    public static Failure? WithoutCells(Run run, string reason) =>
        run.Failure is { Kind: FailureKind.BadInput } failure
            ? failure with
            {
                Reasons =
                [
                    .. failure
                        .Reasons.Select(one => one.File == run.StudyFile ? one : new(one.File, null, reason))
                        .Distinct(),
                ],
            }
            : run.Failure;

    public async Task<IReadOnlyList<Run>> Prune(Pruning pruning, Actor by, CancellationToken cancel)
    {
        var endedBefore = time.GetUtcNow() - TimeSpan.FromDays(pruning.OlderThanDays);
        var due = (await All(cancel)).FindAll(IsDue);
        if (pruning.DryRun)
            return due;
        var pruned = new List<Run>();
        ErasureBlockedException? blocked = null;
        foreach (var found in due)
        {
            var filesOnly = pruning.FilesOnly && !IsAbandoned(found);

            // It is marked first, so that a run which was resumed meanwhile is left alone.
            var run = await store.Update(found.Id, now => IsDue(now) ? Marked(now, filesOnly) : null, cancel);
            if (run is null || !IsDue(run))
                continue;
            if (found.FilesExpiredAt is null || !filesOnly)
                await audit.Record(by, filesOnly ? "expired-files" : "deleted", run.Id, run.Name);
            try
            {
                await (filesOnly ? RemoveFiles(run, cancel) : store.Delete(run.Id, cancel));
            }
            catch (ErasureBlockedException error)
            {
                blocked = error;
            }
            pruned.Add(found);
        }

        if (blocked is not null)
            throw new RunConflictException($"{blocked.Message} Close that program, and prune again.");
        await drafts.Prune(pruning, cancel);
        return pruned;

        bool IsDue(Run run) =>
            IsAbandoned(run)
            || (
                run.FinishedAt <= endedBefore
                && (!pruning.FilesOnly || run is { FilesErasedAt: null, Status: not RunStatus.Deleting })
            );

        // An upload that a crash cut off never ends, and has members in it.
        bool IsAbandoned(Run run) =>
            run is { FinishedAt: null, Status: RunStatus.Receiving or RunStatus.Deleting }
            && run.SubmittedAt <= endedBefore
            && time.GetUtcNow() - run.SubmittedAt > LongestUpload;
    }

    private Run Marked(Run run, bool filesOnly) =>
        filesOnly
            ? run with
            {
                FilesExpiredAt = run.FilesExpiredAt ?? time.GetUtcNow(),
                Failure = WithoutCells(run, "had problems. Their details expired with the run's files."),
            }
            : run with
            {
                Status = RunStatus.Deleting,
                Failure = null,
            };

    // Steps and outputs lie under the version that made them, and a resumed run has those of several.
    private async Task RemoveFiles(Run run, CancellationToken cancel)
    {
        foreach (
            var prefix in (string[])[RunKeys.Files, RunKeys.Pieces, RunKeys.Inputs, RunKeys.AllData, RunKeys.AllSteps]
        )
        {
            await store.Remove(run.Id, prefix, cancel);
        }
        foreach (var key in await store.Keys(run.Id, RunKeys.AllOutputs, cancel))
        {
            if (MemberValuesCsv.Is(key.Split('/', 3)[2]))
                await store.Remove(run.Id, key, cancel);
        }

        await store.Erase(cancel);
        await store.Update(run.Id, now => now with { FilesErasedAt = time.GetUtcNow() }, cancel);
    }

    private async Task<List<Run>> All(CancellationToken cancel)
    {
        var runs = new List<Run>();
        while (await store.List(new RunQuery(PageSize, Offset: runs.Count), cancel) is [_, ..] page)
            runs.AddRange(page);
        return [.. runs.DistinctBy(run => run.Id)];
    }
}
