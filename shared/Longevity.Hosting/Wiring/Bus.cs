using Longevity.Storage;
using MassTransit;

namespace Longevity.Hosting;

/// <summary>MassTransit, in memory or on RabbitMQ.</summary>
internal sealed class Bus(IBus endpoint) : IMessenger
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    /// <summary>Gives up when the broker is away, where MassTransit would wait for ever.</summary>
    public async Task<bool> TryPublish(object message, CancellationToken cancel)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(Patience);
        try
        {
            await endpoint.Publish(message, limit.Token).WaitAsync(limit.Token);
            return true;
        }
        catch (Exception error)
            when (!cancel.IsCancellationRequested
                && error
                    is OperationCanceledException
                        or MassTransitException
                        or RabbitMQ.Client.Exceptions.RabbitMQClientException
            )
        {
            Telemetry.Retried("broker");
            return false;
        }
    }

    internal static void Add(
        IServiceCollection services,
        LongevitySettings settings,
        IReadOnlyList<Service> hosted,
        Action<IBusFactoryConfigurator>? configureBus
    )
    {
        // MassTransit reports usage to its vendor unless both of these are set: the variable overrides the call.
        Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");
        services
            .AddOptions<MassTransitHostOptions>()
            .Configure(options =>
            {
                // A service whose broker is not up yet starts all the same, and says that it is not ready.
                options.WaitUntilStarted = settings.RabbitMq is null;
                options.ConsumerStopTimeout = TimeSpan.FromSeconds(15);
                options.StopTimeout = TimeSpan.FromSeconds(25);
            });
        services.AddSingleton<IMessenger, Bus>();
        services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            foreach (var consumer in hosted.SelectMany(service => service.Consumers))
                bus.AddConsumer(consumer);
            if (settings.RabbitMq is null)
                bus.UsingInMemory(AddEndpoints);
            else
                UseRabbitMq(bus, settings.RabbitMq, AddEndpoints);
        });

        void AddEndpoints(IBusRegistrationContext context, IBusFactoryConfigurator transport)
        {
            configureBus?.Invoke(transport);
            foreach (var service in hosted)
                transport.ReceiveEndpoint(service.Queue, endpoint => Configure(endpoint, context, service, settings));
        }
    }

    private static void UseRabbitMq(
        IBusRegistrationConfigurator bus,
        string connectionString,
        Action<IBusRegistrationContext, IBusFactoryConfigurator> addEndpoints
    ) =>
        bus.UsingRabbitMq(
            (context, transport) =>
            {
                var address = new Uri(connectionString);
                transport.Host(address, host => ConfigureHost(host, address));
                addEndpoints(context, transport);
            }
        );

    private static void ConfigureHost(IRabbitMqHostConfigurator host, Uri address)
    {
        host.Heartbeat(TimeSpan.FromSeconds(30));
        if (address.Scheme != "amqps")
            return;

        // MassTransit would accept a certificate that no authority vouches for.
        host.UseSsl(tls =>
        {
            tls.ServerName = address.IdnHost;
            tls.Protocol = System.Security.Authentication.SslProtocols.None;
            tls.EnforcePolicyErrors(
                System.Net.Security.SslPolicyErrors.RemoteCertificateChainErrors
                    | System.Net.Security.SslPolicyErrors.RemoteCertificateNameMismatch
            );
        });
    }

    private static void Configure(
        IReceiveEndpointConfigurator endpoint,
        IBusRegistrationContext context,
        Service service,
        LongevitySettings settings
    )
    {
        (endpoint as IRabbitMqReceiveEndpointConfigurator)?.SetQuorumQueue();

        // No more are fetched than can be started, so a busy shard holds none that an idle one could do.
        endpoint.PrefetchCount = settings.Workers;
        endpoint.ConcurrentMessageLimit = settings.Workers;

        // A failure is recorded on its run, and what is missing is sent again, so no message needs keeping.
        endpoint.DiscardFaultedMessages();
        endpoint.DiscardSkippedMessages();
        endpoint.PublishFaults = false;
        endpoint.UseMessageRetry(retry =>
            retry.Interval(10, TimeSpan.FromSeconds(2)).Handle<StoreUnavailableException>()
        );
        foreach (var consumer in service.Consumers)
            endpoint.ConfigureConsumer(context, consumer);
    }
}
