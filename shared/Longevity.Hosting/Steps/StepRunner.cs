using System.Collections.Concurrent;
using Longevity.Formats;
using MassTransit;

namespace Longevity.Hosting;

/// <summary>Does a step at most once at a time in this process, stores it, and only then announces it.</summary>
public sealed partial class StepRunner(IRunStore store, LongevitySettings settings, TimeProvider time, ILogger<StepRunner> log)
{
    private const int Attempts = 3;
    private static readonly TimeSpan CancellationCheck = TimeSpan.FromSeconds(0.5);
    private readonly ConcurrentDictionary<(string Run, string Step), bool> underWay = [];

    internal async Task Run(ConsumeContext context, StepCommand command, Func<Step, Task> work)
    {
        if (!underWay.TryAdd((command.RunId, command.StepId), true))
            return;
        try
        {
            if (await store.Find(command.RunId, context.CancellationToken) is not { Status: RunStatus.Running } run)
                return;
            var isDone = await store.Load(run.Id, RunKeys.Steps(run) + command.StepId, context.CancellationToken) is not null;
            if (isDone || await Attempt(run, command, work, context.CancellationToken))
                await context.Publish(new StepCompleted(run.Id, command.StepId, Engine.Instance, settings.Workers), context.CancellationToken);
        }
        finally
        {
            underWay.TryRemove((command.RunId, command.StepId), out _);
        }
    }

    private static Failure? ExpectedFailure(Exception error) => error switch
    {
        InvalidInputException invalid => new(FailureKind.BadInput, [.. invalid.Problems.Select(problem => new FailureReason(problem.File, problem.Line, problem.Message))]),
        UnsuitableInputException => new(FailureKind.BadInput, [new(null, null, error.Message)]),
        CalculationException => new(FailureKind.Calculation, [new(null, null, error.Message)]),
        _ => null,
    };

    private async Task<bool> Attempt(Run run, StepCommand command, Func<Step, Task> work, CancellationToken stopping)
    {
        using var cancel = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var watching = CancelWhenRunStops(run, cancel);
        try
        {
            for (var attempt = 1; ; attempt++)
            {
                try
                {
                    var step = new Step(store, run, await store.LoadStudy(run, cancel.Token), cancel.Token);
                    await work(step);
                    await step.Finish(command.StepId);
                    return true;
                }
                catch (OperationCanceledException) when (cancel.IsCancellationRequested && !stopping.IsCancellationRequested)
                {
                    return false;
                }
                catch (Exception error) when (error is not StoreUnavailableException && !stopping.IsCancellationRequested)
                {
                    // Bad input and non-convergence are results: another attempt would give the same.
                    var failure = ExpectedFailure(error);
                    if (failure is null)
                        LogFault(error, command.StepId, run.Id, attempt);
                    if (failure is null && attempt < Attempts)
                        continue;
                    failure ??= new(FailureKind.Fault, [new(null, null, $"Step {command.StepId} failed {Attempts} times: {error.Message} Resume the run to try again; if it fails again, report this message.")]);
                    await store.Update(run.Id, now => now.Status == RunStatus.Running ? now with { Status = RunStatus.Failed, Failure = failure, FinishedAt = time.GetUtcNow() } : null, stopping);
                    return false;
                }
            }
        }
        finally
        {
            await cancel.CancelAsync();
            await watching;

            // If the run was deleted meanwhile, what this step stored must go too.
            if (await store.Find(run.Id, CancellationToken.None) is null or { Status: RunStatus.Deleting })
                await store.Delete(run.Id, CancellationToken.None);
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

    [LoggerMessage(LogLevel.Error, "Step {StepId} of run {RunId} failed on attempt {Attempt}")]
    private partial void LogFault(Exception error, string stepId, string runId, int attempt);
}
