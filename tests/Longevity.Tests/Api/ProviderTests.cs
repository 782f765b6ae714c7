using System.Collections.Concurrent;
using Longevity.Cli;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Longevity.Tests.Api;

/// <summary>Tokens in the shapes that providers document, from a mock issuer.</summary>
public sealed class ProviderTests : IAsyncLifetime
{
    private readonly Workspace workspace = new();
    private readonly KeptLog log = new();
    private Issuer issuer = null!;

    public async ValueTask InitializeAsync() => issuer = await Issuer.Start();

    [Fact]
    public async Task Oktas_two_tokens_for_one_person_are_one_owner()
    {
        await using var server = await Start("Longevity:OidcUserClaim=uid");
        using var byAccessToken = new ServerRuns(
            server.Address,
            issuer.Token(new() { ["sub"] = "a@fund.example", ["uid"] = "00u1" })
        );
        using var byIdToken = new ServerRuns(server.Address, issuer.Token(new() { ["sub"] = "00u1" }));

        var first = await byAccessToken.Submit(workspace.Tiny(), null, Repository.Cancel);
        var second = await byIdToken.Submit(workspace.Tiny(), null, Repository.Cancel);

        Assert.Equal(first.Owner!.Id, second.Owner!.Id);
    }

    [Theory]
    [InlineData("realm_access.roles", 200)]
    [InlineData("resource_access.risk.app.roles", 200)]
    [InlineData("https://fund.example/roles", 200)]
    [InlineData("resource_access.payroll.roles", 403)]
    [InlineData("realm_access.roles.more", 403)]
    [InlineData("sub.roles", 403)]
    public async Task A_role_is_found_along_a_dotted_path(string claim, int status)
    {
        await using var server = await Start($"Longevity:OidcRoleClaim={claim}");
        string[] names = ["offline_access", "viewer"];
        var roles = new Dictionary<string, object> { ["roles"] = names };
        var token = issuer.Token(
            new()
            {
                ["sub"] = "viewer",
                ["realm_access"] = roles,
                ["resource_access"] = new Dictionary<string, object> { ["risk.app"] = roles },
                ["https://fund.example/roles"] = names,
            }
        );

        Assert.Equal(status, await server.Status("/api/runs", ("Authorization", $"Bearer {token}")));
    }

    [Fact]
    public async Task A_refused_token_of_Entras_first_version_is_logged_with_the_remedy()
    {
        await using var server = await Start();
        var token = issuer.Token(
            new() { ["ver"] = "1.0", ["iss"] = "https://sts.windows.net/tenant/" },
            audience: "api://longevity"
        );

        Assert.Equal(401, await server.Status("/api/runs", ("Authorization", $"Bearer {token}")));
        Assert.Contains(log.Lines, line => line.Contains("requestedAccessTokenVersion"));
    }

    [Fact]
    public async Task Groups_that_Entra_left_out_are_logged_with_the_remedy()
    {
        await using var server = await Start("Longevity:OidcRoleClaim=groups");
        var token = issuer.Token(new() { ["_claim_names"] = new Dictionary<string, object> { ["groups"] = "src1" } });

        Assert.Equal(403, await server.Status("/api/runs", ("Authorization", $"Bearer {token}")));
        Assert.Contains(log.Lines, line => line.Contains("too many groups"));
    }

    public async ValueTask DisposeAsync()
    {
        await issuer.DisposeAsync();
        log.Dispose();
        workspace.Dispose();
    }

    private async Task<Server> Start(params string[] settings)
    {
        var server = await Server.Start(
            workspace,
            [
                .. issuer.Settings,
                "Logging:LogLevel:Default=Warning",
                "Logging:Console:LogLevel:Default=None",
                .. settings,
            ]
        );
        server.Services.GetRequiredService<ILoggerFactory>().AddProvider(log);
        return server;
    }

    private sealed class KeptLog : ILoggerProvider, ILogger
    {
        public ConcurrentQueue<string> Lines { get; } = [];

        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        ) => Lines.Enqueue(formatter(state, exception));

        public void Dispose() { }
    }
}
