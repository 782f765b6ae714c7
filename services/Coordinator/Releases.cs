namespace Longevity.Coordinator;

/// <summary>Which steps of a run have been sent. Losing this only means that some are sent twice.</summary>
internal sealed class Releases
{
    private readonly HashSet<string> sent = [];
    private DateTimeOffset? startedAt;

    /// <summary>Held while the run is advanced.</summary>
    public SemaphoreSlim Turn { get; } = new(1);

    public IReadOnlyList<StepCommand>? Steps { get; set; }

    /// <summary>The steps to send now: those that are ready and not sent, with batches up to the window.</summary>
    public List<StepCommand> Due(Run run, HashSet<string> done, int window)
    {
        if (startedAt != run.StartedAt)
            sent.Clear();
        startedAt = run.StartedAt;
        sent.ExceptWith(done);
        var room = window - sent.Count(IsBatch);
        var ready = (Steps ?? []).Where(step => !done.Contains(step.StepId) && !sent.Contains(step.StepId) && step.Needs.All(done.Contains));
        return [.. ready.Where(step => !IsBatch(step.StepId) || room-- > 0)];
    }

    public void Sent(StepCommand step) => sent.Add(step.StepId);

    private static bool IsBatch(string stepId) => stepId.StartsWith(Plan.Simulate, StringComparison.Ordinal);
}
