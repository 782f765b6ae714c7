using Longevity.Engine;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Longevity.Hosting.Server;

internal static class Observability
{
    /// <summary>
    /// Logs go to standard error and metrics wait to be scraped. Nothing is sent unless OTEL_EXPORTER_OTLP_ENDPOINT is
    /// set.
    /// </summary>
    public static void AddObservability(this WebApplicationBuilder builder, IReadOnlyList<Service> hosted)
    {
        builder.Logging.AddFilter("Microsoft", LogLevel.Warning).AddFilter("MassTransit", LogLevel.Warning);

        // OutageLog says more, and less often.
        builder.Logging.AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.None);

        // It warns that its keys are not encrypted at rest. They are as safe as the members beside them.
        builder
            .Logging.AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            .AddConfiguration(builder.Configuration.GetSection("Logging"));
        builder.Logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        if (Console.IsErrorRedirected)
        {
            builder.Logging.AddJsonConsole(json =>
            {
                json.IncludeScopes = true;
                json.UseUtcTimestamp = true;
                json.TimestampFormat = "O";
            });
        }
        else
        {
            builder.Logging.AddSimpleConsole(simple =>
            {
                simple.SingleLine = true;
                simple.TimestampFormat = "HH:mm:ss ";
            });
        }

        var telemetry = builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource =>
                resource.AddService(
                    hosted is [var only] ? only.Queue : "longevity",
                    serviceVersion: EngineVersion.Current,
                    serviceInstanceId: ThisProcess.Id
                )
            )
            .WithMetrics(metrics =>
                metrics.AddMeter(Telemetry.Name).AddRuntimeInstrumentation().AddPrometheusExporter()
            );
        if (string.IsNullOrEmpty(builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]))
            return;

        // Polling and scraping are not traced: each would start a trace of its own.
        telemetry
            .WithTracing(tracing =>
                tracing
                    .AddSource(Telemetry.Name, "MassTransit")
                    .AddAspNetCoreInstrumentation(http =>
                        http.Filter = context => !HttpMethods.IsGet(context.Request.Method)
                    )
            )
            .WithLogging(configureBuilder: null, logging =>
            {
                logging.IncludeScopes = true;
                logging.IncludeFormattedMessage = true;
            })
            .UseOtlpExporter();
    }
}
