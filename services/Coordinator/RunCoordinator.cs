using System.Collections.Concurrent;
using Longevity.Contracts;
using Longevity.Engine;
using Longevity.Engine.Planning;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Storage;
using MassTransit;
using Microsoft.Extensions.Logging;

namespace Longevity.Coordinator;

/// <summary>Releases each step of a run once the store holds the steps that it needs.</summary>
internal sealed partial class RunCoordinator(
    IServiceStore store,
    IMessenger bus,
    ShardCapacity shards,
    RunFailures failures,
    LongevitySettings settings,
    TimeProvider time,
    ILogger<RunCoordinator> log
)
{
    private readonly ConcurrentDictionary<string, Releases> runs = [];

    /// <summary>The runs that were running when last seen.</summary>
    public ICollection<string> Known => runs.Keys;

    public int BatchesWaiting => runs.Values.Sum(releases => releases.BatchesWaiting);

    public async Task Advance(string runId, CancellationToken cancel)
    {
        var releases = runs.GetOrAdd(runId, _ => new(TimeSpan.FromSeconds(settings.ResendSeconds)));
        await releases.Turn.WaitAsync(cancel);
        try
        {
            using var scope = log.About(runId);
            if (
                await store.Find(runId, cancel) is not { Status: RunStatus.Running } run
                || await HasEnded(run, releases, cancel)
            )
            {
                runs.TryRemove(runId, out _);
            }
        }
        finally
        {
            releases.Turn.Release();
        }
    }

    private static List<StageProgress> Progress(IReadOnlyList<StepCommand> steps, HashSet<string> done) =>
        [
            .. from stage in Plan.Stages
            let own = steps.Where(step => step.Stage == stage).ToList()
            where own.Count > 0
            select new StageProgress(stage, own.Count(step => done.Contains(step.StepId)), own.Count),
        ];

    // Null when the run cannot go on, and has been failed.
    private async Task<IReadOnlyList<StepCommand>?> Steps(
        Run run,
        Releases releases,
        HashSet<string> done,
        CancellationToken cancel
    )
    {
        try
        {
            if (run.EngineVersion == EngineVersion.Current)
            {
                // The steps that size a plan come before any batch, so no batch is sent from a plan that will change.
                var valued = (releases.Steps ?? []).OfType<ValueMeasures>().Count(step => done.Contains(step.StepId));
                var sizing = (done.Contains(Plan.ReadStep), valued);
                if (releases.Steps is null || releases.SizedBy != sizing)
                {
                    releases.Steps = await SizedPlan(run, cancel);
                    releases.SizedBy = sizing;
                }
                return releases.Steps;
            }
            await failures.Fault(
                run,
                $"Version {run.EngineVersion} started this run, and version {EngineVersion.Current} cannot use its steps.",
                cancel
            );
        }
        catch (Exception error) when (error is InvalidInputException or InvalidDataException)
        {
            await failures.Fault(run, $"The stored study cannot be read: {error.Message}", cancel);
        }

        return null;
    }

    private async Task<IReadOnlyList<StepCommand>> SizedPlan(Run run, CancellationToken cancel)
    {
        var study = await store.LoadStudy(run, cancel);
        return Plan.Of(study, new StoredRunData(store, run, study, cancel));
    }

    private async Task<bool> HasEnded(Run run, Releases releases, CancellationToken cancel)
    {
        // Leases are read first, since a step is stored before its lease goes.
        var leases = (await store.Leases(run.Id, cancel)).ToDictionary(lease => lease.StepId);
        var prefix = RunKeys.Steps(run);
        var done = (await store.Keys(run.Id, prefix, cancel)).Select(key => key[prefix.Length..]).ToHashSet();
        if (await Steps(run, releases, done, cancel) is not { } steps)
            return true;
        foreach (var step in releases.Due(run, done, leases, shards.Window, time.GetUtcNow()))
        {
            using var span = Telemetry.Trace(run, $"release {step.Stage}");
            if (!await bus.TryPublish(step with { RunId = run.Id }, cancel))
                break;
            releases.Sent(step, leases.GetValueOrDefault(step.StepId), time.GetUtcNow());
        }

        var progress = Progress(steps, done);
        var isComplete = progress.All(stage => stage.Done == stage.Total);
        var after = await store.Update(
            run.Id,
            now =>
                now.Status != RunStatus.Running ? null
                : isComplete
                    ? now with
                    {
                        Progress = progress,
                        Status = RunStatus.Completed,
                        FinishedAt = time.GetUtcNow(),
                    }
                : now.Progress.SequenceEqual(progress) ? null
                : now with { Progress = progress },
            cancel
        );
        if (after?.Status != RunStatus.Completed)
            return false;
        Telemetry.Reached(RunStatus.Completed);
        LogCompleted(run.Id);
        return true;
    }

    [LoggerMessage(LogLevel.Information, "Run {RunId} completed")]
    private partial void LogCompleted(string runId);
}
