using Longevity.Hosting;
using Longevity.Reporting.Api;
using Longevity.Reporting.Dashboard;
using Longevity.Reporting.Gathering;
using Longevity.Reporting.Runs;
using Microsoft.Extensions.DependencyInjection;

namespace Longevity.Reporting;

internal static class ReportingService
{
    public static Service Definition { get; } =
        new("reporting", [typeof(WriteResultsConsumer)])
        {
            Register = services =>
                services
                    .AddSingleton<StoredRuns>()
                    .AddSingleton<IRuns>(provider => provider.GetRequiredService<StoredRuns>()),
            RegisterOnServer = (services, _) =>
            {
                RunsApi.Register(services);
                SignIn.Register(services);
            },
            MapEndpoints = app =>
            {
                RunsApi.Map(app);
                DashboardRoutes.Map(app);
            },
        };
}
