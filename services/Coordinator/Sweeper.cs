using Longevity.Hosting;
using Longevity.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Longevity.Coordinator;

/// <summary>
/// Looks in the store for whatever no message announced. This is all the recovery there is, after any crash or loss.
/// </summary>
internal sealed partial class Sweeper(
    IRunStore store,
    RunCoordinator coordinator,
    TimeProvider time,
    ILogger<Sweeper> log
) : BackgroundService
{
    private const int MostRuns = 10_000;
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2),
        LongestUpload = TimeSpan.FromDays(1);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        Telemetry.Meter.CreateObservableGauge(
            "longevity.runs.active",
            () => coordinator.Known.Count,
            description: "Runs in progress."
        );
        Telemetry.Meter.CreateObservableGauge(
            "longevity.batches.waiting",
            () => coordinator.BatchesWaiting,
            description: "Batches that are ready and not done."
        );
        using var timer = new PeriodicTimer(Pause, time);
        do
        {
            try
            {
                await Sweep(stoppingToken);
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                LogSkipped(error.Message);
            }
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private async Task Sweep(CancellationToken cancel)
    {
        var running = await store.List(RunStatus.Running, MostRuns, cancel);
        foreach (var runId in running.Reverse().Select(run => run.Id).Union(coordinator.Known))
            await coordinator.Advance(runId, cancel);

        // A deletion or an upload that was cut short still holds members' data.
        var abandoned = (await store.List(RunStatus.Receiving, MostRuns, cancel)).Where(run =>
            time.GetUtcNow() - run.SubmittedAt > LongestUpload
        );
        foreach (var run in abandoned.Concat(await store.List(RunStatus.Deleting, MostRuns, cancel)))
            await store.DeleteWhenPossible(run.Id);
    }

    [LoggerMessage(LogLevel.Warning, "The runs could not be checked: {Reason}")]
    private partial void LogSkipped(string reason);
}
