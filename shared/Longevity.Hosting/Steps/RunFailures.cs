using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Storage;

namespace Longevity.Hosting;

/// <summary>
/// Fails runs, with a reason. The reason can quote a user's file, so it goes to the store and never to a log.
/// </summary>
internal sealed partial class RunFailures(IRunStore store, TimeProvider time, ILogger<RunFailures> log)
{
    /// <summary>The failure that an exception stands for, or null if it is a fault of the program.</summary>
    public static Failure? Expected(Exception error) =>
        error switch
        {
            InvalidInputException invalid => new(
                FailureKind.BadInput,
                [
                    .. invalid.Problems.Select(problem => new FailureReason(problem.File, problem.Line, problem.Message)
                    {
                        Code = problem.Code,
                    }),
                ]
            ),
            UnsuitableInputException => new(FailureKind.BadInput, [new(null, null, error.Message)]),
            CalculationException => new(FailureKind.Calculation, [new(null, null, error.Message)]),
            _ => null,
        };

    public static string Describe(Exception fault) =>
        fault is OutOfMemoryException
            ? $"its process may use {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 1e6:N0} MB of memory, which is too little. Give it more, or fewer workers."
            : fault.Message;

    public Task Fault(Run run, string message, CancellationToken cancel) =>
        Record(run, new(FailureKind.Fault, [new(null, null, $"{message} Resume the run to try again.")]), cancel);

    public async Task Record(Run run, Failure failure, CancellationToken cancel)
    {
        var after = await store.Update(
            run.Id,
            now =>
                now.Status == RunStatus.Running
                    ? now with
                    {
                        Status = RunStatus.Failed,
                        Failure = failure,
                        FinishedAt = time.GetUtcNow(),
                    }
                    : null,
            cancel
        );
        if (!ReferenceEquals(after?.Failure, failure))
            return;
        System.Diagnostics.Activity.Current?.SetStatus(System.Diagnostics.ActivityStatusCode.Error);
        Telemetry.Failed(failure.Kind);
        Telemetry.Reached(RunStatus.Failed);
        LogFailed(run.Id, failure.Kind);
    }

    [LoggerMessage(LogLevel.Warning, "Run {RunId} failed: {Kind}")]
    private partial void LogFailed(string runId, FailureKind kind);
}
