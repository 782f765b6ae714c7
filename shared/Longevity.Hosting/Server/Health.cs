using Longevity.Contracts;
using Longevity.Storage;
using MassTransit;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;

namespace Longevity.Hosting.Server;

/// <summary>
/// Whether the store and the broker can be used: for readiness, and as a metric even when nothing runs.
/// </summary>
internal static class Health
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    public static void AddHealth(this IServiceCollection services, LongevitySettings settings)
    {
        var checks = services
            .AddSingleton<StoreHealth>()
            .AddSingleton<BrokerHealth>()
            .AddHealthChecks()
            .AddCheck<StoreHealth>("store", timeout: Patience, tags: null);
        if (settings.RabbitMq is not null)
            checks.AddCheck<BrokerHealth>("broker", timeout: Patience, tags: null);
        services
            .AddSingleton<IHealthCheckPublisher, Gauges>()
            .Configure<HealthCheckPublisherOptions>(publishing =>
            {
                publishing.Delay = TimeSpan.FromSeconds(1);
                publishing.Period = TimeSpan.FromSeconds(5);
                publishing.Predicate = check => check.Name is "store" or "broker";
            });
    }

    /// <summary>Keeps one probe going until it ends, so that it can find the cause and none pile up.</summary>
    private abstract class Probed : IHealthCheck
    {
        private readonly Lock turn = new();
        private Task probe = Task.CompletedTask;

        public async Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken = default
        )
        {
            lock (turn)
            {
                if (probe.IsCompleted)
                    probe = Task.Run(Probe, CancellationToken.None);
            }
            try
            {
                await probe.WaitAsync(cancellationToken);
                return HealthCheckResult.Healthy();
            }
            catch (Exception)
            {
                Failed();
                return HealthCheckResult.Unhealthy();
            }
        }

        protected abstract Task Probe();

        protected virtual void Failed() { }
    }

    private sealed class StoreHealth(IServiceStore store) : Probed
    {
        protected override Task Probe() => store.Probe(CancellationToken.None);
    }

    // Under a memory or disk alarm RabbitMQ keeps its connections open, and only stops confirming what is published.
    private sealed class BrokerHealth(
        IBus bus,
        LongevitySettings settings,
        OutageLog outages,
        IHostApplicationLifetime lifetime
    ) : Probed
    {
        // A publication that was under way when the broker died may never be confirmed, even once it is back.
        private static readonly TimeSpan LongestProbe = TimeSpan.FromSeconds(20);

        protected override async Task Probe()
        {
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(lifetime.ApplicationStopping);
            limit.CancelAfter(LongestProbe);
            await bus.Publish(new BrokerProbed(), limit.Token).WaitAsync(limit.Token);
        }

        protected override void Failed() =>
            outages.Note(
                $"RabbitMQ at {new Uri(settings.RabbitMq ?? "").Authority} takes no messages. "
                    + "It is down, or has a memory or disk alarm."
            );
    }

    private sealed class Gauges : IHealthCheckPublisher
    {
        public Task PublishAsync(HealthReport report, CancellationToken cancellationToken)
        {
            foreach (var (name, entry) in report.Entries)
                Telemetry.Probed(name, entry.Status == HealthStatus.Healthy);
            return Task.CompletedTask;
        }
    }
}
