using Longevity.Hosting;
using Longevity.Reporting.Runs;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Longevity.Cli;

/// <summary>All services in this process, with no bus.</summary>
internal sealed class EmbeddedHost(IHost host) : IAsyncDisposable
{
    public IServiceProvider Services => host.Services;

    public IRuns Runs => host.Services.GetRequiredService<IRuns>();

    /// <inheritdoc cref="DirectMessenger.FaultOf"/>
    public Exception? FaultOf(string runId) => host.Services.GetService<DirectMessenger>()?.FaultOf(runId);

    public static async Task<EmbeddedHost> Start(
        LongevitySettings settings,
        CancellationToken cancel,
        Action<IBusFactoryConfigurator>? configureBus = null
    )
    {
        var builder = Host.CreateEmptyApplicationBuilder(new());
        builder
            .Services.AddSingleton<IHostLifetime, CommandLifetime>()
            .AddLongevity(settings, AllServices.List, configureBus);
        var host = builder.Build();
        await host.StartAsync(cancel);
        return new(host);
    }

    public async ValueTask DisposeAsync()
    {
        await host.StopAsync();
        host.Dispose();
    }

    // Ctrl-C belongs to the command, which cancels its run before the services stop.
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
