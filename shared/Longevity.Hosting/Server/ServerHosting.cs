using Longevity.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Longevity.Hosting.Server;

/// <summary>A long-running process for some of the services, with health and metrics over HTTP.</summary>
internal static class ServerHosting
{
    public static WebApplication Build(
        IConfiguration configuration,
        LongevitySettings settings,
        IReadOnlyList<Service> hosted
    )
    {
        // The empty builder reads no addresses of its own, so it listens only where the settings were checked.
        var builder = WebApplication.CreateEmptyBuilder(
            new() { ApplicationName = "longevity", EnvironmentName = "Production" }
        );
        builder.Configuration.AddConfiguration(configuration);
        builder
            .WebHost.UseKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = (long)settings.UploadMegabytes << 20;
                kestrel.Configure(configuration.GetSection("Kestrel"));
            })
            .UseUrls([.. settings.Urls]);
        builder.AddObservability(hosted);
        builder.Services.AddRouting().AddProblemDetails().AddCredentials(settings).AddLongevity(settings, hosted);
        builder.Services.AddHealthChecks().AddCheck<StoreHealth>("store", timeout: TimeSpan.FromSeconds(3), tags: null);
        foreach (var service in hosted)
            service.RegisterOnServer?.Invoke(builder.Services, settings);

        var app = builder.Build();
        app.UseExceptionHandler().UseStatusCodePages();
        app.Use((context, next) => SiteGuard.Check(context, next, settings));
        app.UseRouting().UseAuthentication().UseAuthorization();
        app.MapGet("/health/live", () => Results.Text("Healthy")).AllowAnonymous().ExcludeFromDescription();
        app.MapHealthChecks(
                "/health/ready",
                new() { ResultStatusCodes = { [HealthStatus.Degraded] = StatusCodes.Status503ServiceUnavailable } }
            )
            .AllowAnonymous();
        app.MapPrometheusScrapingEndpoint().AllowAnonymous();
        foreach (var service in hosted)
            service.MapEndpoints?.Invoke(app);
        app.Lifetime.ApplicationStarted.Register(Telemetry.StartAtZero);
        return app;
    }

    private sealed class StoreHealth(IRunStore store) : IHealthCheck
    {
        public async Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken = default
        )
        {
            await store.Find("health", cancellationToken);
            return HealthCheckResult.Healthy();
        }
    }
}
