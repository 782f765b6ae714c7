using Longevity.Contracts;
using Longevity.Engine;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Reports.Files;
using Longevity.Storage;
using Longevity.Studies.Disclosure;
using Longevity.Studies.Documents;
using Longevity.Studies.Exports;
using Longevity.Studies.Results;

namespace Longevity.Reporting.Runs;

/// <summary>Runs in this process's store, whoever asks. Each change is stored first and announced afterwards.</summary>
internal sealed class StoredRuns(IServiceStore store, IMessenger bus, TimeProvider time)
{
    private readonly RecentFiles recent = new(time);

    public async Task<Run> Submit(Submission submission, string? idempotencyKey, Actor owner, CancellationToken cancel)
    {
        var id = await new Intake(store, time).Receive(submission, idempotencyKey, owner, cancel);
        return await Start(id, now => now.Status == RunStatus.Receiving, cancel);
    }

    public async Task<Run> Get(string runId, CancellationToken cancel) =>
        await store.Find(runId, cancel) is { Status: not RunStatus.Deleting } run
            ? run
            : throw new RunNotFoundException(runId);

    public async Task<Run> Cancel(string runId, CancellationToken cancel)
    {
        var now = time.GetUtcNow();
        var updated = await store.Update(runId, Stop, cancel);
        if (updated?.FinishedAt == now)
            Telemetry.Reached(RunStatus.Cancelled);

        var run = await Get(runId, cancel);
        return run.Status == RunStatus.Cancelled
            ? run
            : throw new RunConflictException(
                $"Run {runId} is {RunJson.Word(run.Status)}, so there is nothing to cancel."
            );

        Run? Stop(Run stored) =>
            stored.Status == RunStatus.Running ? stored with { Status = RunStatus.Cancelled, FinishedAt = now } : null;
    }

    public async Task<Run> Resume(string runId, CancellationToken cancel)
    {
        var run = await Get(runId, cancel);
        if (run.Status == RunStatus.Receiving)
            throw new RunConflictException($"Run {runId} does not have all of its files. Submit the study again.");
        if (run is { FilesExpiredAt: not null, Status: not RunStatus.Completed })
            throw new RunConflictException($"The files of run {runId} have expired. Submit the study again.");
        return await Start(
            runId,
            now =>
                now is { Status: RunStatus.Running or RunStatus.Failed or RunStatus.Cancelled, FilesExpiredAt: null },
            cancel
        );
    }

    public async Task Delete(string runId, CancellationToken cancel)
    {
        _ = await store.Update(runId, now => now with { Status = RunStatus.Deleting, Failure = null }, cancel)
            ?? throw new RunNotFoundException(runId);
        try
        {
            await store.Delete(runId, CancellationToken.None);
        }
        catch (ErasureBlockedException blocked)
        {
            throw new RunConflictException(
                $"{blocked.Message} Close that program, and delete run {runId} again. A server does so by itself."
            );
        }
    }

    /// <param name="least">Null gives groups of any size.</param>
    public async Task<IReadOnlyDictionary<string, byte[]>> Results(
        string runId,
        bool withMembers,
        LeastGroup? least,
        CancellationToken cancel
    )
    {
        var run = await Completed(runId, cancel);
        var hasMembers = withMembers && run.FilesExpiredAt is null;
        return await recent.Of(run, hasMembers, least, () => Build(run, hasMembers, least)).WaitAsync(cancel);
    }

    public async Task<StudyResults> Figures(string runId, CancellationToken cancel)
    {
        var run = await Completed(runId, cancel);
        return ResultsJson.Read(await store.Require(run, RunKeys.Outputs(run) + ResultFiles.Json, cancel));
    }

    /// <summary>What writes an export's file to a stream; null if the run has no export of that path.</summary>
    public async Task<Func<Stream, Task>?> Export(string runId, string path, CancellationToken cancel)
    {
        var run = await Completed(runId, cancel);
        var (name, export) = ((await Figures(runId, cancel)).Exports ?? []).FirstOrDefault(one =>
            one.Value.File == path
        );
        return export is null ? null : file => new ExportFile(export).Write(LoadPart, file, cancel);

        Task<byte[]> LoadPart(int part) =>
            store.Require(run, RunKeys.Outputs(run) + ExportResult.PathOfPart(name, part), cancel);
    }

    /// <summary>The run's study file, then those of the named data files that it has.</summary>
    public async Task<IReadOnlyList<InputFile>> Inputs(Run run, IEnumerable<string> names, CancellationToken cancel)
    {
        var study = await store.Load(run.Id, RunKeys.Study, cancel)
            ?? throw new RunConflictException($"The files of run {run.Id} have not all arrived.");
        List<InputFile> files = [new(run.StudyFile, study)];
        foreach (var name in names.Distinct())
        {
            if (run.FilesExpiredAt is null && await store.LoadInput(run, name, cancel) is { } file)
                files.Add(file);
        }

        return files;
    }

    public async Task<StudyBundle> Bundle(Run run, CancellationToken cancel)
    {
        var keys = await store.Keys(run.Id, RunKeys.Files, cancel);
        var files = await Inputs(run, keys.Select(key => key[RunKeys.Files.Length..]), cancel);
        return new(files[0], [.. files.Skip(1)]);
    }

    private async Task<IReadOnlyDictionary<string, byte[]>> Build(Run run, bool withMembers, LeastGroup? least)
    {
        var files = new Dictionary<string, byte[]>();
        var prefix = RunKeys.Outputs(run);
        foreach (var key in await store.Keys(run.Id, prefix, CancellationToken.None))
        {
            var name = key[prefix.Length..];
            var isWithheld = MemberValuesCsv.Is(name) && !withMembers;
            if (!isWithheld && !name.StartsWith(ExportResult.PartsFolder, StringComparison.Ordinal))
                files[name] = await store.Require(run, key, CancellationToken.None);
        }

        if (least is not null)
            files[ResultFiles.Json] = ResultsJson.Write(least.Apply(ResultsJson.Read(files[ResultFiles.Json])));
        return await ResultFiles.Complete(files);
    }

    private async Task<Run> Completed(string runId, CancellationToken cancel) =>
        await Get(runId, cancel) is var run && run.Status == RunStatus.Completed
            ? run
            : throw new RunConflictException($"Run {runId} is {RunJson.Word(run.Status)}, so it has no results.");

    private static Run Started(Run run, DateTimeOffset? at) =>
        run with
        {
            Status = RunStatus.Running,
            EngineVersion = EngineVersion.Current,
            StartedAt = at,
            FinishedAt = null,
            Failure = null,
        };

    private async Task<Run> Start(string runId, Func<Run, bool> canStart, CancellationToken cancel)
    {
        DateTimeOffset? startedAt = time.GetUtcNow();
        var run = await store.Update(runId, now => canStart(now) ? Started(now, startedAt) : null, cancel);

        if (run is null or { Status: RunStatus.Deleting })
        {
            await store.DeleteWhenPossible(runId);
            throw new RunNotFoundException(runId);
        }

        if (run.StartedAt != startedAt)
            return run;
        Telemetry.Reached(RunStatus.Running);
        using var span = Telemetry.Trace(run, "start");
        await bus.TryPublish(new RunStarted(runId), cancel);
        return run;
    }
}
