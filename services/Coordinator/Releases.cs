using Longevity.Contracts;
using Longevity.Hosting;
using Longevity.Storage;

namespace Longevity.Coordinator;

/// <summary>Which steps of a run have been sent, and when. Losing this only means that some are sent twice.</summary>
internal sealed class Releases(TimeSpan resendAfter)
{
    // A step that is merely slow, or that waits for a service to start, must not fill its queue with copies.
    private const int MostDoublings = 4;
    private readonly Dictionary<string, (DateTimeOffset At, int Times)> sent = [];
    private DateTimeOffset? startedAt;

    /// <summary>Held while the run is advanced.</summary>
    public SemaphoreSlim Turn { get; } = new(1);

    public IReadOnlyList<StepCommand>? Steps { get; set; }

    /// <summary>Batches that could be simulated now and are not done.</summary>
    public int BatchesWaiting { get; private set; }

    /// <summary>
    /// The steps to send now: those that are ready, with batches up to the window, and those that are overdue.
    /// </summary>
    public List<StepCommand> Due(Run run, HashSet<string> done, int window, DateTimeOffset now)
    {
        foreach (var stepId in sent.Keys.Where(stepId => done.Contains(stepId) || startedAt != run.StartedAt).ToList())
            sent.Remove(stepId);
        startedAt = run.StartedAt;
        var ready = (Steps ?? []).Where(step => !done.Contains(step.StepId) && step.Needs.All(done.Contains)).ToList();
        BatchesWaiting = ready.Count(IsBatch);
        var room = window - ready.Count(step => IsBatch(step) && sent.ContainsKey(step.StepId));
        return ready.FindAll(step =>
            sent.TryGetValue(step.StepId, out var last)
                ? now - last.At >= resendAfter * (1 << Math.Min(last.Times - 1, MostDoublings))
                : !IsBatch(step) || room-- > 0
        );
    }

    public void Sent(StepCommand step, DateTimeOffset now)
    {
        var times = sent.GetValueOrDefault(step.StepId).Times;
        if (times > 0)
            Telemetry.Retried("resend");
        sent[step.StepId] = (now, times + 1);
    }

    private static bool IsBatch(StepCommand step) => step.Stage == StepCommand.Simulate;
}
