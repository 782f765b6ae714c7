using System.Collections.Concurrent;
using Longevity.Contracts;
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
            if (run.EngineVersion == Engine.Version)
            {
                // The steps that size a plan come before any batch, so no batch is sent from a plan that will change.
                var valued = (releases.Steps ?? []).OfType<ValueMeasures>().Count(step => done.Contains(step.StepId));
                var sizing = (done.Contains(Plan.ReadStep), valued);
                if (releases.Steps is null || releases.SizedBy != sizing)
                {
                    releases.Steps = await SizedPlan(run, done, cancel);
                    releases.SizedBy = sizing;
                }
                return releases.Steps;
            }
            await failures.Fault(
                run,
                $"Version {run.EngineVersion} started this run, and version {Engine.Version} cannot use its steps.",
                cancel
            );
        }
        catch (Exception error) when (error is InvalidInputException or InvalidDataException)
        {
            await failures.Fault(run, $"The stored study cannot be read: {error.Message}", cancel);
        }

        return null;
    }

    private async Task<IReadOnlyList<StepCommand>> SizedPlan(Run run, HashSet<string> done, CancellationToken cancel)
    {
        var study = await store.LoadStudy(run, cancel);
        var benefits = done.Contains(Plan.ReadStep) ? await Load(Artifacts.FundSizes) : null;
        var paths = new Dictionary<string, int>();
        foreach (var basis in study.Bases.Keys.Where(_ => study.Simulation?.Precision is not null))
        {
            if (await Load(Artifacts.PathsNeeded(basis)) is [var needed])
                paths[basis] = needed;
        }

        return Plan.Of(study, benefits ?? [], paths);

        async Task<T?> Load<T>(Artifact<T> artifact) =>
            await store.Load(run.Id, RunKeys.Data(run) + artifact.Key, cancel) is { } stored
                ? ArtifactCodec.Decode<T>(stored)
                : default;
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

        var progress = Plan.Progress(steps, done);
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
