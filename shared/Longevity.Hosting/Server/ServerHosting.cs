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
        builder.Services.AddRouting().AddProblemDetails().AddLongevity(settings, hosted).AddHealth(settings);

        foreach (var service in hosted)
            service.RegisterOnServer?.Invoke(builder.Services, settings);

        var app = builder.Build();
        app.UseExceptionHandler().UseStatusCodePages();
        app.Use((context, next) => SiteGuard.Check(context, next, settings));
        if (settings.PublicUrl is { } outside)
            app.UsePublicAddress(new(outside));
        app.UseRouting();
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

    // A proxy may or may not pass on the host, the scheme and the path's prefix. Links and redirects need all three.
    private static void UsePublicAddress(this WebApplication app, Uri address)
    {
        var prefix = PathString.FromUriComponent(address.AbsolutePath.TrimEnd('/'));
        app.Use(
            (context, next) =>
            {
                var request = context.Request;
                request.Scheme = address.Scheme;
                request.Host = new(address.Authority);
                request.PathBase = prefix;
                if (prefix.HasValue && request.Path.StartsWithSegments(prefix, out var rest))
                    request.Path = rest.HasValue ? rest : "/";
                return next(context);
            }
        );
    }
}
