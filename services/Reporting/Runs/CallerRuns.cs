using Longevity.Engine.Comparing;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Storage;
using Longevity.Studies.Comparisons;
using Longevity.Studies.Disclosure;
using Longevity.Studies.Documents;
using Longevity.Studies.Results;

namespace Longevity.Reporting.Runs;

/// <summary>
/// The stored runs as one caller may use them. Each change, download and refusal goes into the audit log.
/// </summary>
internal sealed class CallerRuns(
    Caller caller,
    StoredRuns runs,
    IServiceStore store,
    Pruner pruner,
    AuditLog audit,
    EarlierVersions earlierVersions,
    LongevitySettings settings
) : IRuns
{
    private const string NotManaged = "Only its owner and administrators may";

    public Caller Caller => caller;

    public Task RequireAnalyst() =>
        Require(caller.CanSubmit, "submit", null, "Only analysts and administrators may run a study.");

    public Task<Run> Submit(StudyBundle bundle, string? idempotencyKey, CancellationToken cancel) =>
        Submit(Submission.Of(bundle), idempotencyKey, cancel);

    public async Task<Run> Submit(Submission submission, string? idempotencyKey, CancellationToken cancel)
    {
        await RequireAnalyst();

        // An analyst's keys are their own, so that none can land on another's run.
        var key =
            idempotencyKey is null || caller.Role == Role.Administrator
                ? idempotencyKey
                : $"{caller.Actor.Id}\n{idempotencyKey}";
        return await Recorded("submitted", await runs.Submit(submission, key, caller.Actor, cancel));
    }

    public async Task<Run> Get(string runId, CancellationToken cancel) =>
        await AsSeen(await runs.Get(runId, cancel), cancel);

    public async Task<IReadOnlyList<Run>> List(RunQuery query, CancellationToken cancel) =>
        await (await store.List(query, cancel)).ToAsyncEnumerable().Select(AsSeen).ToListAsync(cancel);

    /// <summary>The run, if the caller may do something to it.</summary>
    public async Task<Run> Managed(string runId, string action, CancellationToken cancel)
    {
        var run = await store.Find(runId, cancel) ?? throw new RunNotFoundException(runId);
        await Require(caller.Manages(run), action, runId, $"{NotManaged} {action} run {runId}.");
        return run;
    }

    public async Task<Run> Cancel(string runId, CancellationToken cancel)
    {
        await Managed(runId, "cancel", cancel);
        return await Recorded("cancelled", await runs.Cancel(runId, cancel));
    }

    public async Task<Run> Resume(string runId, CancellationToken cancel)
    {
        var run = await Managed(runId, "resume", cancel);
        return run.Status == RunStatus.Completed ? run : await Recorded("resumed", await runs.Resume(runId, cancel));
    }

    public async Task Delete(string runId, CancellationToken cancel)
    {
        await Recorded("deleted", await Managed(runId, "delete", cancel));
        await runs.Delete(runId, cancel);
    }

    /// <summary>Members' values are left out for a caller who may not see them.</summary>
    public async Task<IReadOnlyDictionary<string, byte[]>> Results(string runId, CancellationToken cancel)
    {
        var files = await runs.Results(
            runId,
            caller.Manages(await runs.Get(runId, cancel)),
            await LeastGroupIn(runId, cancel),
            cancel
        );
        await audit.Record(
            caller.Actor,
            "downloaded",
            runId,
            string.Join(", ", files.Keys.Where(MemberValuesCsv.Is).Prepend("all results"))
        );
        return files;
    }

    /// <summary>Null if the run has no such file.</summary>
    public async Task<byte[]?> Result(string runId, string name, CancellationToken cancel)
    {
        var isMembers = MemberValuesCsv.Is(name);
        if (isMembers && await Managed(runId, "see the members of", cancel) is { FilesExpiredAt: not null })
            throw new RunConflictException($"The members' values of run {runId} have expired. Submit the study again.");
        if (
            !(await runs.Results(runId, isMembers, await LeastGroupIn(runId, cancel), cancel)).TryGetValue(
                name,
                out var content
            )
        )
        {
            return null;
        }
        await audit.Record(caller.Actor, "downloaded", runId, name);
        return content;
    }

    /// <inheritdoc cref="StoredRuns.Export"/>
    public async Task<Func<Stream, Task>?> Export(string runId, string path, CancellationToken cancel)
    {
        await LeastGroupIn(runId, cancel);
        var write = await runs.Export(runId, path, cancel);
        if (write is not null)
            await audit.Record(caller.Actor, "downloaded", runId, path);
        return write;
    }

    public async Task WriteExport(string runId, string path, Stream file, CancellationToken cancel)
    {
        var write = await Export(runId, path, cancel)
            ?? throw new RunConflictException($"Run {runId} has no export {Wording.Quote(path)}.");
        await write(file);
    }

    public async Task<StudyResults> Figures(string runId, CancellationToken cancel)
    {
        var least = await LeastGroupIn(runId, cancel);
        var figures = await runs.Figures(runId, cancel);
        await audit.Record(caller.Actor, "viewed", runId, "report");
        return least?.Apply(figures) ?? figures;
    }

    /// <summary>It reads both runs' members, and gives only totals.</summary>
    public async Task<IReadOnlyList<Bridge>> Compare(
        string earlierId,
        string laterId,
        ChangeOptions options,
        CancellationToken cancel
    )
    {
        LeastGroup?[] limits = [await LeastGroupIn(earlierId, cancel), await LeastGroupIn(laterId, cancel)];
        var pair = await Pair(earlierId, laterId, "comparison", cancel);
        var bridges = await Bridges.Between(pair, options, () => BothFiles(earlierId, laterId, cancel), cancel);
        return (limits[0] ?? limits[1]) is { } least ? [.. bridges.Select(least.Apply)] : bridges;
    }

    public async Task<byte[]?> PeopleToCheck(
        string earlierId,
        string laterId,
        string? valuation,
        CancellationToken cancel
    )
    {
        await Managed(earlierId, "see the members of", cancel);
        await Managed(laterId, "see the members of", cancel);
        var pair = await Pair(earlierId, laterId, "people to check, in a comparison", cancel);
        var name = pair.Valuations.Keys.FirstOrDefault(one => (valuation ?? one) == one && pair.HasMoved(one))
            ?? throw new RunConflictException(
                "These runs have no such valuation at two dates, so nobody is followed between them."
            );
        var files = await BothFiles(earlierId, laterId, cancel)
            ?? throw new RunConflictException(
                "The member files of one of these runs have expired. Submit its study again."
            );
        return Bridges.PeopleToCheck(pair, name, files, cancel);
    }

    /// <summary>A run's study with those of its files that have not expired, to be changed and run again.</summary>
    public async Task<StudyBundle> Reopen(string runId, CancellationToken cancel)
    {
        var run = await AllowReuse(runId, "reuse the files of", cancel);
        return await runs.Bundle(run, cancel);
    }

    /// <summary>The run, if the caller may see its data files. It counts as having seen them.</summary>
    public async Task<Run> AllowReuse(string runId, string action, CancellationToken cancel)
    {
        var run = await Managed(runId, action, cancel);
        await audit.Record(caller.Actor, "viewed", runId, "data files");
        return run;
    }

    public async Task Follow(string runId, string earlierId, CancellationToken cancel)
    {
        await Managed(runId, "change", cancel);
        await store.Update(runId, run => run with { FollowsRun = earlierId }, cancel);
    }

    public async Task<InputFile> StudyFile(string runId, CancellationToken cancel)
    {
        var study = (await runs.Inputs(await runs.Get(runId, cancel), [], cancel))[0];
        await audit.Record(caller.Actor, "downloaded", runId, "study file");
        return study;
    }

    /// <summary>The study and the files in which a failed run's problems lie, for showing their lines.</summary>
    public async Task<IReadOnlyList<InputFile>> FilesAtFault(Run run, CancellationToken cancel)
    {
        if (run.Failure is not { } failure)
            return [];
        var names = failure.Reasons.Select(reason => reason.File).OfType<string>().Where(_ => caller.Manages(run));
        var files = await runs.Inputs(run, names, cancel);
        if (files.Count > 1)
            await audit.Record(caller.Actor, "viewed", run.Id, "refused lines");
        return files;
    }

    public async Task<IReadOnlyList<Run>> Prune(Pruning pruning, CancellationToken cancel)
    {
        await RequireAdministrator("prune");
        return await pruner.Prune(pruning, caller.Actor, cancel);
    }

    public async Task<IReadOnlyList<AuditEntry>> Audit(AuditQuery query, CancellationToken cancel)
    {
        await RequireAdministrator("read the audit log");
        return await store.Audit(query, cancel);
    }

    private async Task<RunPair> Pair(string earlierId, string laterId, string what, CancellationToken cancel)
    {
        var pair = new RunPair(await runs.Figures(earlierId, cancel), await runs.Figures(laterId, cancel));
        await audit.Record(caller.Actor, "viewed", earlierId, $"{what} with {laterId}");
        await audit.Record(caller.Actor, "viewed", laterId, $"{what} with {earlierId}");
        return pair;
    }

    // Null if some have expired.
    private async Task<(StudyBundle, StudyBundle)?> BothFiles(
        string earlierId,
        string laterId,
        CancellationToken cancel
    )
    {
        var earlier = await runs.Get(earlierId, cancel);
        var later = await runs.Get(laterId, cancel);
        return (earlier.FilesExpiredAt ?? later.FilesExpiredAt) is null
            ? (await runs.Bundle(earlier, cancel), await runs.Bundle(later, cancel))
            : null;
    }

    // Null if the caller may see groups of any size. It refuses a run whose whole fund is a small group.
    private async Task<LeastGroup?> LeastGroupIn(string runId, CancellationToken cancel)
    {
        if (settings.LeastGroupSize is not (> 1 and var people) || caller.Manages(await runs.Get(runId, cancel)))
            return null;
        var least = new LeastGroup(people);
        var refusal = $"Run {runId} values a fund of fewer than {people} people. {NotManaged} see its results.";
        await Require(!least.Bars(await runs.Figures(runId, cancel)), "see the results of", runId, refusal);
        return least;
    }

    private async ValueTask<Run> AsSeen(Run stored, CancellationToken cancel)
    {
        var run = await earlierVersions.Completed(stored, cancel);
        if (caller.Manages(run))
            return run;

        // An earlier version did not record the size of a fund.
        var mayBeSmall = run.ValuationDate is not null && (run.FewestMembers ?? 1) < settings.LeastGroupSize;
        return run with
        {
            Failure = Pruner.WithoutCells(run, $"has problems. {NotManaged} see them."),
            Headlines = mayBeSmall ? [] : run.Headlines,
        };
    }

    private async Task<Run> Recorded(string action, Run run)
    {
        await audit.Record(caller.Actor, action, run.Id, run.Name);
        return run;
    }

    private Task RequireAdministrator(string action) =>
        Require(caller.Role == Role.Administrator, action, null, $"Only administrators may {action}.");

    private async Task Require(bool isAllowed, string action, string? runId, string refusal)
    {
        if (isAllowed)
            return;
        await audit.Record(caller.Actor, "refused", runId, action);
        throw new NotAllowedException(refusal);
    }
}
