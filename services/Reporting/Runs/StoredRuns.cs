using System.Security.Cryptography;
using System.Text;
using Longevity.Contracts;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Reports.Files;
using Longevity.Storage;
using Longevity.Studies.Documents;
using MassTransit;

namespace Longevity.Reporting.Runs;

/// <summary>Runs in this process's store. Each change is stored first and announced afterwards.</summary>
internal sealed class StoredRuns(IRunStore store, IBus bus, TimeProvider time) : IRuns
{
    public async Task<Run> Submit(StudyBundle bundle, string? idempotencyKey, CancellationToken cancel)
    {
        var study = StudyReader.Read(bundle.Study);
        var id = Convert.ToHexStringLower(
            idempotencyKey is null
                ? RandomNumberGenerator.GetBytes(8)
                : SHA256.HashData(Encoding.UTF8.GetBytes(idempotencyKey))[..8]
        );
        var run = new Run(id, study.Name, bundle.Study.Name, bundle.Fingerprint(), Engine.Version, time.GetUtcNow())
        {
            TraceParent = Telemetry.StartTrace(id),
        };
        if (!await store.TryAdd(run, cancel))
        {
            var earlier = await Get(id, cancel);
            if (earlier.Fingerprint != run.Fingerprint)
            {
                throw new RunConflictException(
                    $"This idempotency key belongs to run {id}, whose study or files differ. Use a new key."
                );
            }
            if (earlier.Status != RunStatus.Receiving)
                return earlier;
        }

        await store.Save(id, RunKeys.Study, bundle.Study.Content, document: null, cancel);
        foreach (var file in bundle.Files.IntersectBy(study.Files.Select(named => named.Name), file => file.Name))
            await store.Save(id, RunKeys.Inputs + file.Name, file.Content, document: null, cancel);
        return await Start(id, now => now.Status == RunStatus.Receiving, cancel);
    }

    public async Task<Run> Get(string runId, CancellationToken cancel) =>
        await store.Find(runId, cancel) is { Status: not RunStatus.Deleting } run
            ? run
            : throw new RunNotFoundException(runId);

    public async Task<IReadOnlyList<Run>> List(int limit, CancellationToken cancel) =>
        await store.List(status: null, limit, cancel);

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

    public async Task<Run> Resume(string runId, CancellationToken cancel) =>
        (await Get(runId, cancel)).Status == RunStatus.Receiving
            ? throw new RunConflictException($"Run {runId} does not have all of its files. Submit the study again.")
            : await Start(
                runId,
                now => now.Status is RunStatus.Running or RunStatus.Failed or RunStatus.Cancelled,
                cancel
            );

    public async Task Delete(string runId, CancellationToken cancel)
    {
        _ = await store.Update(runId, now => now with { Status = RunStatus.Deleting, Failure = null }, cancel)
            ?? throw new RunNotFoundException(runId);
        await store.Delete(runId, CancellationToken.None);
    }

    public async Task<IReadOnlyDictionary<string, byte[]>> Results(string runId, CancellationToken cancel)
    {
        var run = await Completed(runId, cancel);
        var files = new Dictionary<string, byte[]>();
        var prefix = RunKeys.Outputs(run);
        foreach (var key in await store.Keys(runId, prefix, cancel))
            files[key[prefix.Length..]] = await store.Require(run, key, cancel);
        return await ResultFiles.Complete(files);
    }

    public async Task<StudyResults> Figures(string runId, CancellationToken cancel)
    {
        var run = await Completed(runId, cancel);
        return ResultsJson.Read(await store.Require(run, RunKeys.Outputs(run) + ResultFiles.Json, cancel));
    }

    /// <summary>The run's study file, then those of the named data files that it has.</summary>
    public async Task<IReadOnlyList<InputFile>> Inputs(Run run, IEnumerable<string> names, CancellationToken cancel)
    {
        List<InputFile> files = [new(run.StudyFile, await store.Require(run, RunKeys.Study, cancel))];
        foreach (var name in names.Distinct())
        {
            if (await store.Load(run.Id, RunKeys.Inputs + name, cancel) is { } content)
                files.Add(new(name, content));
        }

        return files;
    }

    private async Task<Run> Completed(string runId, CancellationToken cancel) =>
        await Get(runId, cancel) is var run && run.Status == RunStatus.Completed
            ? run
            : throw new RunConflictException($"Run {runId} is {RunJson.Word(run.Status)}, so it has no results.");

    private Run Started(Run run) =>
        run with
        {
            Status = RunStatus.Running,
            EngineVersion = Engine.Version,
            StartedAt = time.GetUtcNow(),
            FinishedAt = null,
            Failure = null,
        };

    private async Task<Run> Start(string runId, Func<Run, bool> canStart, CancellationToken cancel)
    {
        var run = await store.Update(runId, now => canStart(now) ? Started(now) : null, cancel);

        if (run is null or { Status: RunStatus.Deleting })
        {
            await store.Delete(runId, CancellationToken.None);
            throw new RunNotFoundException(runId);
        }

        if (run.Status != RunStatus.Running)
            return run;
        Telemetry.Reached(RunStatus.Running);
        using var span = Telemetry.Trace(run, "start");
        await bus.TryPublish(new RunStarted(runId), cancel);
        return run;
    }
}
