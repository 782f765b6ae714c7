using Longevity.Cli;
using Longevity.Hosting;
using Longevity.Hosting.Server;
using Longevity.Storage;
using Longevity.Studies.Documents;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Longevity.Testing;

/// <summary>All services in this process, on a free loopback port, with a store in a workspace.</summary>
internal sealed class Server(WebApplication app) : IAsyncDisposable
{
    public Uri Address => new(app.Urls.Single());

    public HttpClient Http { get; } =
        new(
            new SocketsHttpHandler
            {
                UseProxy = false,
                AllowAutoRedirect = false,
                UseCookies = false,
            }
        )
        {
            BaseAddress = new(app.Urls.Single()),
        };

    public ServerRuns Runs { get; } = new(new(app.Urls.Single()), credential: null);

    public IServiceProvider Services => app.Services;

    public IServiceStore Store => app.Services.GetRequiredService<IServiceStore>();

    public static Task<Server> Start(Workspace workspace, params string[] settings) =>
        Start(workspace, AllServices.List, settings);

    public static async Task<Server> Start(
        Workspace workspace,
        IReadOnlyList<Service> services,
        params string[] settings
    )
    {
        var configuration = new ConfigurationBuilder()
            .AddCommandLine([$"Longevity:Home={workspace["home"]}", "Logging:LogLevel:Default=None", .. settings])
            .Build();
        var app = ServerHosting.Build(
            configuration,
            LongevitySettings.Read(configuration, "http://127.0.0.1:0"),
            services
        );
        await app.StartAsync(Repository.Cancel);
        return new(app);
    }

    /// <summary>Submits a study that must succeed, and waits for it.</summary>
    public async Task<Run> Completed(StudyBundle study)
    {
        var run = await Runs.Submit(study, null, Repository.Cancel);
        while (run.Status == RunStatus.Running)
        {
            await Task.Delay(20, Repository.Cancel);
            run = await Runs.Get(run.Id, Repository.Cancel);
        }

        Assert.Null(run.Failure);
        return run;
    }

    public async Task<int> Status(string path, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, path);
        foreach (var (name, value) in headers)
            request.Headers.TryAddWithoutValidation(name, value);
        using var response = await Http.SendAsync(request, Repository.Cancel);
        return (int)response.StatusCode;
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        Runs.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
    }
}
