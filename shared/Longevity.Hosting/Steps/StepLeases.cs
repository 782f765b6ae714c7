using Longevity.Storage;

namespace Longevity.Hosting;

/// <summary>
/// Keeps other processes from a step while this one works on it. A lease that runs out shows that its holder died.
/// </summary>
internal sealed class StepLeases(IServiceStore store, LongevitySettings settings, TimeProvider time)
{
    private readonly string holder = Guid.NewGuid().ToString("N");

    private TimeSpan Length => TimeSpan.FromSeconds(settings.LeaseSeconds);

    /// <summary>Null if another process is at work on the step.</summary>
    public async Task<Lease?> Take(Run run, string stepId, CancellationToken cancel)
    {
        var now = time.GetUtcNow();
        var lease = new Lease(run.Id, stepId, holder, now + Length, RunStartedAt: run.StartedAt);
        if (await Find(lease, cancel) is { } earlier)
        {
            var isOthers = earlier.Holder is not null && earlier.Holder != holder;
            if (isOthers && earlier.IsHeldAt(now))
                return null;
            var deaths = earlier.RunStartedAt == run.StartedAt ? earlier.Deaths + (isOthers ? 1 : 0) : 0;
            lease = lease with { Deaths = deaths, Revision = earlier.Revision + 1 };
        }
        return await store.TryPut(lease, cancel) ? lease : null;
    }

    /// <summary>Goes on until it is cancelled.</summary>
    public async Task Renew(Lease lease, CancellationToken cancel)
    {
        while (!cancel.IsCancellationRequested)
        {
            try
            {
                await Task.Delay(Length / 5, time, cancel);
                await Change(lease, own => own with { Until = time.GetUtcNow() + Length }, cancel);
            }
            catch (Exception error) when (error is OperationCanceledException or StoreUnavailableException)
            {
                // The step goes on while the store is away. At worst it is done twice.
            }
        }
    }

    /// <summary>A lease on a step that is not done is kept, for its count of deaths.</summary>
    public async Task Release(Lease lease, bool isDone)
    {
        try
        {
            await (
                isDone
                    ? store.Remove(lease, CancellationToken.None)
                    : Change(lease, own => own with { Holder = null }, CancellationToken.None)
            );
        }
        catch (StoreUnavailableException)
        {
            // It runs out by itself.
        }
    }

    private async Task<Lease?> Find(Lease lease, CancellationToken cancel) =>
        (await store.Leases(lease.RunId, cancel)).FirstOrDefault(stored => stored.StepId == lease.StepId);

    private async Task Change(Lease lease, Func<Lease, Lease> change, CancellationToken cancel)
    {
        if (await Find(lease, cancel) is { } stored && stored.Holder == holder)
            await store.TryPut(change(stored) with { Revision = stored.Revision + 1 }, cancel);
    }
}
