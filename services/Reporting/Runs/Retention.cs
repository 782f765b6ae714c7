using Longevity.Hosting;
using Longevity.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Longevity.Reporting.Runs;

/// <summary>Prunes as the settings say, for as long as the server runs.</summary>
internal sealed partial class Retention(
    Pruner pruner,
    LongevitySettings settings,
    TimeProvider time,
    ILogger<Retention> log
) : BackgroundService
{
    private static readonly Actor Server = new("server:retention", "retention");

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var prunings = new List<Pruning>();
        if (settings.RunRetentionDays is { } runDays)
            prunings.Add(new(runDays));
        if (settings.MemberRetentionDays is { } memberDays)
            prunings.Add(new(memberDays, FilesOnly: true));
        if (prunings.Count == 0)
            return;

        // Every ten minutes, or ten times in a shorter retention.
        var shortest = TimeSpan.FromDays(prunings.Min(pruning => pruning.OlderThanDays));
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(Math.Clamp(shortest.TotalSeconds / 10, 1, 600)), time);
        do
        {
            foreach (var pruning in prunings)
                await Prune(pruning, stoppingToken);
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private async Task Prune(Pruning pruning, CancellationToken cancel)
    {
        try
        {
            await pruner.Prune(pruning, Server, cancel);
        }
        catch (Exception error) when (!cancel.IsCancellationRequested)
        {
            LogPutOff(error.Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Expired runs are not all removed yet: {Reason}")]
    private partial void LogPutOff(string reason);
}
