using Longevity.Hosting;
using Longevity.Reporting.Builder;
using Longevity.Storage;

namespace Longevity.Reporting.Drafts;

/// <summary>
/// Checks drafts apart from the requests that change them, since a large extract takes seconds to read. A check that a
/// later change has overtaken is stopped.
/// </summary>
internal sealed class BackgroundChecks(LongevitySettings settings, TimeProvider time) : IDisposable
{
    private static readonly TimeSpan KeptFor = TimeSpan.FromMinutes(10);

    private readonly SemaphoreSlim turns = new(settings.UploadsAtOnce);
    private readonly Dictionary<(string DraftId, CheckOf Part), Check> latest = [];

    /// <summary>What the check found, or else what an earlier one did, marked as stale.</summary>
    /// <param name="draft">A copy that nothing else uses.</param>
    public async Task<Checked> Of(
        StoredDraft stored,
        Draft draft,
        CheckOf part,
        TimeSpan patience,
        CancellationToken cancel
    )
    {
        var check = Start(stored, draft, part);
        await Task.WhenAny(check.Found, Task.Delay(patience, time, cancel));
        return check.Found is { IsCompleted: true, IsCanceled: false } ? await check.Found : check.Earlier.AsStale();
    }

    public void Dispose()
    {
        lock (latest)
        {
            foreach (var check in latest.Values)
                check.Overtaken.Cancel();
        }
        turns.Dispose();
    }

    private Check Start(StoredDraft stored, Draft draft, CheckOf part)
    {
        var files = stored
            .Files.Where(file => draft.Find(file.Name) is not null)
            .Select(file => $"{file.Name} {file.Sha256}");
        var inputs = string.Join('\n', files.Order(StringComparer.Ordinal).Prepend(stored.Study));
        lock (latest)
        {
            foreach (
                var (key, old) in latest
                    .Where(one => one.Value.Found.IsCompleted && time.GetUtcNow() - one.Value.StartedAt > KeptFor)
                    .ToList()
            )
            {
                old.Overtaken.Dispose();
                latest.Remove(key);
            }

            // A page that has not yet seen the latest change must not stop that change's check.
            var known = latest.GetValueOrDefault((stored.Id, part));
            if (known is { Found.IsFaulted: false, Overtaken.IsCancellationRequested: false } && known.Inputs == inputs)
                return known;
            foreach (
                var (_, other) in latest.Where(one =>
                    one.Key.DraftId == stored.Id && one.Value.Version < stored.Version && one.Value.Inputs != inputs
                )
            )
            {
                other.Overtaken.Cancel();
            }

            var overtaken = new CancellationTokenSource();
            var earlier = known is { Found.IsCompletedSuccessfully: true } ? known.Found.Result : known?.Earlier;
            var found = InTurn(
                () => DraftChecks.Of(draft, stored.Study, part, overtaken.Token),
                known?.Found,
                overtaken.Token
            );
            return latest[(stored.Id, part)] = new(
                inputs,
                stored.Version,
                found,
                earlier ?? Checked.Nothing,
                overtaken,
                time.GetUtcNow()
            );
        }
    }

    // It waits for the check that it replaces to stop, so quick changes do not hold a large file several times.
    private async Task<Checked> InTurn(Func<Checked> check, Task? replaced, CancellationToken overtaken)
    {
        await (replaced ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await turns.WaitAsync(overtaken);
        try
        {
            return await Task.Run(check, overtaken);
        }
        finally
        {
            turns.Release();
        }
    }

    private sealed record Check(
        string Inputs,
        int Version,
        Task<Checked> Found,
        Checked Earlier,
        CancellationTokenSource Overtaken,
        DateTimeOffset StartedAt
    );
}
