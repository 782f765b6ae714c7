using System.Diagnostics.CodeAnalysis;
using Longevity.Storage;
using MassTransit;
using Microsoft.AspNetCore.Builder;
using static System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes;

namespace Longevity.Hosting;

/// <summary>One of the services that a process can host. All of its consumers share one queue.</summary>
internal sealed record Service(string Name, IReadOnlyList<Type> Consumers)
{
    public string Queue => $"longevity-{Name}";

    /// <summary>Registers what the consumers need.</summary>
    public Action<IServiceCollection>? Register { get; init; }

    /// <summary>
    /// Registers what only a long-running server has. A command that runs one study must leave other runs in its store
    /// alone.
    /// </summary>
    public Action<IServiceCollection, LongevitySettings>? RegisterOnServer { get; init; }

    public Action<WebApplication>? MapEndpoints { get; init; }

    /// <summary>Names a consumer, so that the native program keeps what is needed to find and make it.</summary>
    public static Type Consumer<[DynamicallyAccessedMembers(PublicConstructors | Interfaces)] T>()
        where T : IDirectConsumer => typeof(T);
}

internal static class ServiceHosting
{
    /// <summary>Sets up the store, the bus and some of the services.</summary>
    /// <param name="configureBus">Adds to the bus's pipeline.</param>
    public static IServiceCollection AddLongevity(
        this IServiceCollection services,
        LongevitySettings settings,
        IReadOnlyList<Service> hosted,
        Action<IBusFactoryConfigurator>? configureBus = null
    )
    {
        // Steps compute on pool threads, and the bus must still find one free.
        ThreadPool.GetMinThreads(out var threads, out var ports);
        ThreadPool.SetMinThreads(Math.Max(threads, (settings.Workers * hosted.Count) + 8), ports);
        services
            .AddSingleton(settings)
            .AddSingleton(TimeProvider.System)
            .AddSingleton<StepRunner>()
            .AddSingleton<StepLeases>()
            .AddSingleton<StepSlots>()
            .AddHostedService(provider => provider.GetRequiredService<StepSlots>())
            .AddSingleton<OutageLog>()
            .AddSingleton<RunFailures>();
        services.AddSingleton(provider => OpenStore(settings, provider.GetRequiredService<OutageLog>()));
        services.AddSingleton(provider => (IDraftStore)provider.GetRequiredService<IServiceStore>());
        services.AddSingleton<IRunStore>(provider => provider.GetRequiredService<IServiceStore>());

        foreach (var service in hosted)
            service.Register?.Invoke(services);
        if (settings.IsServer || configureBus is not null)
        {
            if (NativeProgram.IsRunning)
                throw NativeProgram.Cannot("use a bus");
            Bus.Add(services, settings, hosted, configureBus);
            return services;
        }

        services.AddSingleton(provider => new DirectMessenger(provider, settings, hosted));
        services.AddSingleton<IMessenger>(provider => provider.GetRequiredService<DirectMessenger>());
        services.AddHostedService(provider => provider.GetRequiredService<DirectMessenger>());
        return services;
    }

    private static IServiceStore OpenStore(LongevitySettings settings, OutageLog outages)
    {
        var resilience = new StoreResilience(TimeSpan.FromSeconds(settings.StoreTimeoutSeconds), onRetry: () =>
            Telemetry.Retried("store")
        )
        {
            OnUnavailable = outages.Note,
        };
        if (settings.MongoDb is not { } mongo)
            return new SqliteRunStore(settings.StoreFile, resilience);
        return NativeProgram.IsRunning
            ? throw NativeProgram.Cannot("use MongoDB")
            : new MongoRunStore(mongo, resilience);
    }
}
