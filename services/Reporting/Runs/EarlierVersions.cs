using System.Collections.Concurrent;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Storage;

namespace Longevity.Reporting.Runs;

/// <summary>Gives a run that an earlier version stored its valuation date, which is then only in its study file.</summary>
internal sealed class EarlierVersions(IServiceStore store)
{
    private readonly ConcurrentDictionary<string, DateOnly?> byFingerprint = [];

    public async Task<Run> Completed(Run run, CancellationToken cancel)
    {
        if (
            run
            is not {
                ValuationDate: null,
                EngineVersion: "0.1.0" or "0.2.0",
                Status: not (RunStatus.Receiving or RunStatus.Deleting)
            }
        )
        {
            return run;
        }
        if (!byFingerprint.TryGetValue(run.Fingerprint, out var date))
            byFingerprint[run.Fingerprint] = date = await DateInStudy(run, cancel);
        return run with { ValuationDate = date };
    }

    private async Task<DateOnly?> DateInStudy(Run run, CancellationToken cancel)
    {
        try
        {
            return (await store.LoadStudy(run, cancel)).Valuations.Values.FirstOrDefault()?.Date;
        }
        catch (Exception error) when (error is InvalidInputException or InvalidDataException)
        {
            return null;
        }
    }
}
