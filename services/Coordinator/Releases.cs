using Longevity.Contracts;
using Longevity.Hosting;
using Longevity.Storage;

namespace Longevity.Coordinator;

/// <summary>Which steps of a run have been sent, and when. Losing this only means that some are sent twice.</summary>
internal sealed class Releases(TimeSpan resendAfter)
{
    // A step that is merely slow, or that waits for a service to start, must not fill its queue with copies.
    private const int MostDoublings = 4;
    private readonly Dictionary<string, (DateTimeOffset At, int Times, int? LeaseRevision)> sent = [];
    private DateTimeOffset? startedAt;

    /// <summary>Held while the run is advanced.</summary>
    public SemaphoreSlim Turn { get; } = new(1);

    public IReadOnlyList<StepCommand>? Steps { get; set; }

    /// <summary>Whether the files were read when the steps were planned, and how many bases were valued.</summary>
    public (bool IsRead, int Valued) SizedBy { get; set; }

    /// <summary>Batches that could be simulated now and are not done.</summary>
    public int BatchesWaiting { get; private set; }

    /// <summary>
    /// The steps to send now: those that are ready, with batches up to the window, and those that are overdue or that
    /// their worker has let go.
    /// </summary>
    public List<StepCommand> Due(
        Run run,
        HashSet<string> done,
        IReadOnlyDictionary<string, Lease> leases,
        int window,
        DateTimeOffset now
    )
    {
        foreach (var stepId in sent.Keys.Where(stepId => done.Contains(stepId) || startedAt != run.StartedAt).ToList())
            sent.Remove(stepId);
        startedAt = run.StartedAt;

        var ready = (Steps ?? []).Where(step => !done.Contains(step.StepId) && step.Needs.All(done.Contains)).ToList();
        BatchesWaiting = ready.Count(IsBatch);
        var fresh = ready.FindAll(step => !sent.ContainsKey(step.StepId) && !IsAtWork(step));
        var inFlight = BatchesWaiting - fresh.Count(IsBatch);
        return
        [
            .. ready.Where(step => !IsAtWork(step) && IsLost(step)),
            .. fresh.Where(step => !IsBatch(step)),
            // A backtest's scoring takes long, so its batches go first, and the others keep the cores busy meanwhile.
            .. fresh.Where(IsBatch).OrderBy(step => step is not SimulateBacktest).Take(window - inFlight),
        ];

        bool IsAtWork(StepCommand step) => leases.GetValueOrDefault(step.StepId)?.IsHeldAt(now) is true;

        bool IsLost(StepCommand step) =>
            sent.TryGetValue(step.StepId, out var last)
            && (
                (leases.TryGetValue(step.StepId, out var lease) && lease.Revision != last.LeaseRevision)
                || now - last.At >= resendAfter * (1 << Math.Min(last.Times - 1, MostDoublings))
            );
    }

    public void Sent(StepCommand step, Lease? lease, DateTimeOffset now)
    {
        var times = sent.GetValueOrDefault(step.StepId).Times;
        if (times > 0)
            Telemetry.Retried("resend");
        sent[step.StepId] = (now, times + 1, lease?.Revision);
    }

    private static bool IsBatch(StepCommand step) => step.Stage == StepCommand.Simulate;
}
