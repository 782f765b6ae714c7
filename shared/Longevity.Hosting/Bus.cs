using MassTransit;

namespace Longevity.Hosting;

internal static class Bus
{
    public static void Add(IServiceCollection services, LongevitySettings settings, IReadOnlyList<Service> hosted, Action<IBusFactoryConfigurator>? configureBus)
    {
        // MassTransit reports usage to its vendor unless both of these are set: the variable overrides the call.
        Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");
        services.AddOptions<MassTransitHostOptions>().Configure(options => options.WaitUntilStarted = true);
        services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            foreach (var consumer in hosted.SelectMany(service => service.Consumers))
                bus.AddConsumer(consumer);
            bus.UsingInMemory((context, transport) =>
            {
                configureBus?.Invoke(transport);
                foreach (var service in hosted)
                    transport.ReceiveEndpoint(service.Queue, endpoint => Configure(endpoint, context, service, settings));
            });
        });
    }

    private static void Configure(IReceiveEndpointConfigurator endpoint, IBusRegistrationContext context, Service service, LongevitySettings settings)
    {
        endpoint.PrefetchCount = settings.Workers;
        endpoint.ConcurrentMessageLimit = settings.Workers;

        // A failure is recorded on its run, and what is missing is sent again, so no message needs keeping.
        endpoint.DiscardFaultedMessages();
        endpoint.DiscardSkippedMessages();
        endpoint.PublishFaults = false;
        foreach (var consumer in service.Consumers)
            endpoint.ConfigureConsumer(context, consumer);
    }
}
