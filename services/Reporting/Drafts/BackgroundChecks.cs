using Longevity.Hosting;
using Longevity.Reporting.Builder;
using Longevity.Storage;
using Microsoft.Extensions.Logging;

namespace Longevity.Reporting.Drafts;

/// <summary>
/// Checks drafts apart from the requests that change them, since a large extract takes seconds to read. A check that a
/// later change has overtaken is stopped.
/// </summary>
internal sealed partial class BackgroundChecks(
    LongevitySettings settings,
    TimeProvider time,
    ILogger<BackgroundChecks> log
) : IDisposable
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
            ForgetOld();
            var known = latest.GetValueOrDefault((stored.Id, part));
            if (known is { Overtaken.IsCancellationRequested: false } && known.Inputs == inputs)
                return known;

            // A request that has not yet seen the latest change must not stop that change's check.
            var ofDraft = latest.Where(one => one.Key.DraftId == stored.Id).Select(one => one.Value);
            foreach (var other in ofDraft.Where(one => one.Version < stored.Version && one.Inputs != inputs))
                other.Overtaken.Cancel();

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

    private void ForgetOld()
    {
        var old = latest
            .Where(one => one.Value.Found.IsCompleted && time.GetUtcNow() - one.Value.StartedAt > KeptFor)
            .ToList();
        foreach (var (key, check) in old)
        {
            check.Overtaken.Dispose();
            latest.Remove(key);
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
        catch (Exception fault) when (!overtaken.IsCancellationRequested)
        {
            // The steps must stay in view, so that the file at fault can be replaced.
            LogFault(fault);
            var cause =
                fault is OutOfMemoryException
                    ? "The server has too little memory for these files"
                    : "The server met a fault, which its log has";
            return Checked.Nothing with
            {
                Problems = [new("The check", null, $"{cause}. Make any change to check again.")],
            };
        }
        finally
        {
            turns.Release();
        }
    }

    [LoggerMessage(LogLevel.Error, "A draft could not be checked")]
    private partial void LogFault(Exception fault);

    private sealed record Check(
        string Inputs,
        int Version,
        Task<Checked> Found,
        Checked Earlier,
        CancellationTokenSource Overtaken,
        DateTimeOffset StartedAt
    );
}
