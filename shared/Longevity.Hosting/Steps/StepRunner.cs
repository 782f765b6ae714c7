using Longevity.Contracts;
using Longevity.Engine;
using Longevity.Engine.Data;
using Longevity.Storage;
using MassTransit;

namespace Longevity.Hosting;

/// <summary>Does a step that no other process is doing, stores it, and only then announces it.</summary>
internal sealed partial class StepRunner(
    IRunStore store,
    IMessenger bus,
    StepSlots slots,
    StepLeases leases,
    LongevitySettings settings,
    RunFailures failures,
    TimeProvider time,
    ILogger<StepRunner> log
)
{
    private const int Attempts = 3;

    private const int MostDeaths = 8;

    private static readonly TimeSpan CancellationCheck = TimeSpan.FromSeconds(0.5);

    internal Task Run(ConsumeContext context, StepCommand command, Func<StoredRunData, Task<StepOutput>> work) =>
        slots.Run(context, command, stopping => Run(command, work, stopping));

    internal async Task Run(StepCommand command, Func<StoredRunData, Task<StepOutput>> work, CancellationToken cancel)
    {
        using var scope = log.About(command.RunId);
        if (
            await store.Find(command.RunId, cancel) is not { Status: RunStatus.Running } run
            || run.EngineVersion != EngineVersion.Current
        )
        {
            return;
        }
        using var span = Telemetry.Trace(run, command.Stage)?.SetTag("longevity.step.id", command.StepId);

        // A command's own process has nobody to take over from it.
        if (
            await (
                settings.IsServer
                    ? UnderLease(run, command, work, cancel)
                    : UnlessDone(run, command, work, deaths: 0, cancel)
            )
        )
        {
            await bus.TryPublish(new StepCompleted(run.Id, command.StepId, ThisProcess.Id, settings.Workers), cancel);
        }
    }

    private async Task<bool> UnderLease(
        Run run,
        StepCommand command,
        Func<StoredRunData, Task<StepOutput>> work,
        CancellationToken cancel
    )
    {
        if (await leases.Take(run, command.StepId, cancel) is not { } lease)
            return false;
        using var ended = new CancellationTokenSource();
        var renewing = leases.Renew(lease, ended.Token);
        var isDone = false;
        try
        {
            isDone = await UnlessDone(run, command, work, lease.Deaths, cancel);
            return isDone;
        }
        finally
        {
            await ended.CancelAsync();
            await renewing;
            await leases.Release(lease, isDone);
        }
    }

    // True if the step is done afterwards.
    private async Task<bool> UnlessDone(
        Run run,
        StepCommand command,
        Func<StoredRunData, Task<StepOutput>> work,
        int deaths,
        CancellationToken cancel
    )
    {
        if (await store.Load(run.Id, RunKeys.Steps(run) + command.StepId, cancel) is not null)
            return true;
        if (deaths < MostDeaths)
            return await Watched(run, token => Task.Run(() => Attempt(run, command, work, token), token), cancel);
        await failures.Fault(
            run,
            $"A process died, or lost the store, {MostDeaths} times during step {command.StepId}. "
                + "Check its logs, and whether it runs out of memory.",
            cancel
        );
        return false;
    }

    private async Task<bool> Attempt(
        Run run,
        StepCommand command,
        Func<StoredRunData, Task<StepOutput>> work,
        CancellationToken cancel
    )
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                var started = time.GetTimestamp();
                var data = new StoredRunData(store, run, await store.LoadStudy(run, cancel), cancel);
                var output = await work(data);
                await data.Save(command.StepId, output);
                if (output.PathsSimulated > 0)
                    Telemetry.Simulated(output.PathsSimulated);
                var duration = time.GetElapsedTime(started);
                Telemetry.Timed(command.Stage, duration);
                LogDone(command.StepId, duration.TotalSeconds);
                return true;
            }
            catch (Exception error) when (error is not StoreUnavailableException && !cancel.IsCancellationRequested)
            {
                // Bad input and non-convergence are results: another attempt would give the same.
                if (RunFailures.Expected(error) is { } failure)
                {
                    await failures.Record(run, failure, cancel);
                    return false;
                }

                LogFault(error, command.StepId, attempt);
                if (attempt == Attempts)
                {
                    await failures.Fault(
                        run,
                        $"Step {command.StepId} failed {Attempts} times: {RunFailures.Describe(error)}",
                        cancel
                    );
                    return false;
                }

                Telemetry.Retried("step");
            }
        }
    }

    // Stops the work when its run is cancelled, failed or deleted.
    private async Task<bool> Watched(Run run, Func<CancellationToken, Task<bool>> work, CancellationToken stopping)
    {
        using var cancel = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var watching = CancelWhenRunStops(run, cancel);
        try
        {
            return await work(cancel.Token);
        }
        catch (Exception) when (cancel.IsCancellationRequested && !stopping.IsCancellationRequested)
        {
            return false;
        }
        finally
        {
            await cancel.CancelAsync();
            await watching;

            // If the run was deleted meanwhile, what this step stored must go too.
            if (await store.Find(run.Id, CancellationToken.None) is null or { Status: RunStatus.Deleting })
                await store.DeleteWhenPossible(run.Id);
        }
    }

    private async Task CancelWhenRunStops(Run run, CancellationTokenSource cancel)
    {
        while (!cancel.IsCancellationRequested)
        {
            try
            {
                await Task.Delay(CancellationCheck, time, cancel.Token);
                if (await store.Find(run.Id, cancel.Token) is not { Status: RunStatus.Running })
                    await cancel.CancelAsync();
            }
            catch (Exception error) when (error is OperationCanceledException or StoreUnavailableException)
            {
                // The step goes on while the store is away.
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "Step {StepId} took {Seconds:0.000} s")]
    private partial void LogDone(string stepId, double seconds);

    [LoggerMessage(LogLevel.Error, "Step {StepId} failed on attempt {Attempt}")]
    private partial void LogFault(Exception error, string stepId, int attempt);
}
