using System.Collections.Concurrent;
using MassTransit;

namespace Longevity.Coordinator;

/// <summary>Releases each step of a run once the store holds the steps that it needs.</summary>
internal sealed class RunCoordinator(IRunStore store, IBus bus, ShardCapacity shards, TimeProvider time)
{
    private readonly ConcurrentDictionary<string, Releases> runs = [];

    public async Task Advance(string runId, CancellationToken cancel)
    {
        var releases = runs.GetOrAdd(runId, _ => new());
        await releases.Turn.WaitAsync(cancel);
        try
        {
            if (await store.Find(runId, cancel) is { Status: RunStatus.Running } run)
                await Advance(run, releases, cancel);
            else
                runs.TryRemove(runId, out _);
        }
        finally
        {
            releases.Turn.Release();
        }
    }

    private async Task Advance(Run run, Releases releases, CancellationToken cancel)
    {
        var steps = releases.Steps ??= Plan.Of(await store.LoadStudy(run, cancel));
        var prefix = RunKeys.Steps(run);
        var done = (await store.Keys(run.Id, prefix, cancel)).Select(key => key[prefix.Length..]).ToHashSet();
        foreach (var step in releases.Due(run, done, shards.Window))
        {
            await bus.Publish((object)(step with { RunId = run.Id }), cancel);
            releases.Sent(step);
        }

        var progress = Plan.Progress(steps, done);
        var isComplete = progress.All(stage => stage.Done == stage.Total);
        await store.Update(
            run.Id,
            now => now.Status != RunStatus.Running ? null
                : isComplete ? now with { Progress = progress, Status = RunStatus.Completed, FinishedAt = time.GetUtcNow() }
                : now.Progress.SequenceEqual(progress) ? null
                : now with { Progress = progress },
            cancel);
        if (isComplete)
            runs.TryRemove(run.Id, out _);
    }
}
