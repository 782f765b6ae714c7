using Longevity.Storage;

namespace Longevity.Testing;

internal static class Wait
{
    /// <summary>Polls until something is there. The limit only keeps a broken test from hanging.</summary>
    public static async Task<T> For<T>(string what, Func<Task<T?>> poll)
        where T : class
    {
        for (
            var limit = DateTime.UtcNow.AddMinutes(3);
            DateTime.UtcNow < limit;
            await Task.Delay(50, Repository.Cancel)
        )
        {
            if (await poll() is { } found)
                return found;
        }

        throw new TimeoutException($"Gave up waiting for {what}.");
    }

    public static Task Until(string what, Func<Task<bool>> holds) => For(what, async () => await holds() ? what : null);

    /// <summary>Waits until something holds of a run, or it ends. A run is listed while its files still arrive.</summary>
    public static Task<Run> Until(this Reporting.Runs.IRuns runs, string runId, Func<Run, bool> holds) =>
        For($"run {runId}", async () =>
        {
            var run = await runs.Get(runId, Repository.Cancel);
            var isUnderWay = run.Status is RunStatus.Receiving or RunStatus.Running;
            return holds(run) || !isUnderWay ? run : null;
        });

    public static Task<Run> Finished(this Reporting.Runs.IRuns runs, string runId) => runs.Until(runId, _ => false);

    public static Task<IReadOnlyList<Run>> List(this Reporting.Runs.IRuns runs, int limit, CancellationToken cancel) =>
        runs.List(new RunQuery(limit), cancel);

    public static int BatchesDone(this Run run) =>
        run.Progress.FirstOrDefault(stage => stage.Stage == "simulate")?.Done ?? 0;
}
