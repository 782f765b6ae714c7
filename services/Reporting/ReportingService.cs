using Longevity.Hosting;
using Longevity.Reporting.Access;
using Longevity.Reporting.Api;
using Longevity.Reporting.Dashboard;
using Longevity.Reporting.Drafts;
using Longevity.Reporting.Gathering;
using Longevity.Reporting.Http;
using Longevity.Reporting.Runs;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Longevity.Reporting;

internal static class ReportingService
{
    public static Service Definition { get; } =
        new("reporting", [Service.Consumer<WriteResultsConsumer>()])
        {
            Register = services =>
                services
                    .AddSingleton(Caller.Local(Environment.UserName))
                    .AddSingleton<StoredRuns>()
                    .AddSingleton<AuditLog>()
                    .AddSingleton<Pruner>()
                    .AddSingleton<EarlierVersions>()
                    .AddSingleton<DraftFiles>()
                    .AddSingleton<StoredDrafts>()
                    .AddTransient<CallerRuns>()
                    .AddTransient<IRuns, CallerRuns>(),
            RegisterOnServer = NativeProgram.IsRunning
                ? null
                : (services, settings) =>
                {
                    // Here each request has a caller of its own.
                    services.RemoveAll<Caller>().AddCredentials(settings);
                    services
                        .AddSingleton<IAuthorizationMiddlewareResultHandler, SignIn>()
                        .AddHostedService<Retention>();

                    // The first writer that can write a problem does.
                    services.Insert(0, ServiceDescriptor.Singleton<IProblemDetailsWriter, ProblemPages>());
                    services.AddSingleton<BackgroundChecks>().AddTransient<CallerDrafts>().AddTransient<DraftViews>();
                    RunsApi.Register(services);
                    Multipart.Register(services, settings);
                },
            MapEndpoints = NativeProgram.IsRunning
                ? null
                : app =>
                {
                    app.UseCredentials();
                    app.UseRateLimiter();
                    RunsApi.Map(app);
                    DashboardRoutes.Map(app, app.Services.GetRequiredService<LongevitySettings>());
                },
        };
}
