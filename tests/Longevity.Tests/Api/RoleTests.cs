using System.Text;
using System.Text.RegularExpressions;
using Longevity.Cli;
using Longevity.Formats;
using Longevity.Storage;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Longevity.Tests.Api;

/// <summary>Every route, asked for by every kind of caller.</summary>
public sealed class RoleTests : IAsyncLifetime
{
    // Each may do all that those before it may.
    private static readonly string[] Callers = ["stranger", "no-role", "viewer", "analyst", "owner", "administrator"];

    // The least caller, the route as it is mapped, and an address for it where that differs.
    private static readonly (string Least, string Route, string? Address)[] Routes =
    [
        ("stranger", "GET /health/live", null),
        ("stranger", "GET /health/ready", null),
        ("stranger", "GET /metrics", null),
        ("stranger", "GET /assets", "/assets/site.css"),
        ("stranger", "GET /sign-in", null),
        ("stranger", "POST /sign-in", null),
        ("stranger", "POST /sign-out", null),
        ("viewer", "GET /openapi/{documentName}.json", "/openapi/v1.json"),
        ("viewer", "GET /", null),
        ("viewer", "GET /compare", "/compare?run={id}&run={id}"),
        ("viewer", "GET /runs/{id}/", null),
        ("viewer", "GET /runs/{id}/study", null),
        ("viewer", "GET /api/runs/", null),
        ("viewer", "GET /api/runs/{id}/", null),
        ("viewer", "GET /api/runs/{id}/results", null),
        ("viewer", "GET /api/runs/{id}/results/{**name}", "/api/runs/{id}/results/results.xlsx"),
        ("viewer", "GET /api/compare", "/api/compare?earlier={id}&later={id}"),
        ("analyst", "GET /start", null),
        ("analyst", "GET /drafts/{id}/{step}", "/drafts/{draft}/members"),
        ("analyst", "POST /drafts/{id}/{step}", "/drafts/{draft}/members"),
        ("analyst", "POST /drafts/{id}/{step}/files", "/drafts/{draft}/members/files?control=c&key=k"),
        ("analyst", "POST /drafts/{id}/{step}/run", "/drafts/{draft}/review/run?seen=0"),
        ("analyst", "GET /drafts/{id}/discard", "/drafts/{draft}/discard"),
        ("analyst", "POST /drafts/{id}/discard", "/drafts/{draft}/discard"),
        ("analyst", "POST /start/draft", null),
        ("analyst", "POST /start/sample", null),
        ("analyst", "POST /start/upload", null),
        ("analyst", "POST /start/{action:regex(^(inspect|study|run)$)}", "/start/inspect"),
        ("analyst", "POST /api/runs/", null),
        ("owner", "GET /api/runs/{id}/results/{**name}", "/api/runs/{id}/results/members/v.csv"),
        ("owner", "GET /api/compare/members", "/api/compare/members?earlier={id}&later={id}"),
        ("owner", "GET /runs/{id}/change", null),
        ("owner", "POST /runs/{id}/cancel", null),
        ("owner", "POST /runs/{id}/resume", null),
        ("owner", "GET /runs/{id}/delete", null),
        ("owner", "POST /api/runs/{id}/cancel", null),
        ("owner", "POST /api/runs/{id}/resume", null),
        ("owner", "POST /runs/{id}/delete", null),
        ("owner", "DELETE /api/runs/{id}/", null),
        ("administrator", "GET /audit", null),
        ("administrator", "GET /api/audit", null),
        ("administrator", "POST /api/prune", "/api/prune?older_than_days=1"),
    ];

    private readonly Workspace workspace = new();
    private Issuer issuer = null!;
    private Server server = null!;

    private static CancellationToken Cancel => Repository.Cancel;

    public async ValueTask InitializeAsync()
    {
        issuer = await Issuer.Start();
        server = await Server.Start(
            workspace,
            [
                .. issuer.Settings,
                "Longevity:OidcRoleClaim=roles",
                .. Key("viewer"),
                .. Key("analyst"),
                .. Key("administrator"),
            ]
        );

        string[] Key(string role) =>
            [$"Longevity:NamedKeys:{role}:Key={Credential(role)}", $"Longevity:NamedKeys:{role}:Role={role}"];
    }

    [Fact]
    public void The_table_has_every_route()
    {
        var mapped =
            from endpoint in server.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            from method in endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET"]
            select $"{method} {Regex.Replace(endpoint.RoutePattern.RawText!, "^/assets/.*", "/assets")}";
        Assert.Equal(mapped.Distinct().Order(), Routes.Select(route => route.Route).Distinct().Order());
    }

    [Fact]
    public async Task Each_route_serves_its_least_caller_and_those_above_and_refuses_the_rest()
    {
        var run = await Submit();
        foreach (var (least, route, address) in Routes)
        {
            foreach (var caller in Callers)
            {
                using var request = new HttpRequestMessage(
                    new(route.Split(' ')[0]),
                    (address ?? route.Split(' ')[1])
                        .Replace("{id}", run.Id)
                        .Replace("{draft}", route.Contains("/drafts") ? await DraftOf(caller) : "")
                );
                request.Headers.Authorization = caller == "stranger" ? null : new("Bearer", Credential(caller));
                using var response = await server.Http.SendAsync(request, Cancel);
                var status = (int)response.StatusCode;
                var refusal = caller == "stranger" ? 401 : 403;
                var isRight =
                    Callers.IndexOf(caller) < Callers.IndexOf(least) ? status == refusal : status is < 401 or 409;
                Assert.True(isRight, $"{route} gave {caller} {status}");
                if (await server.Store.Find(run.Id, Cancel) is null)
                    run = await Submit();
            }
        }
    }

    [Theory]
    [InlineData("viewer", false)]
    [InlineData("analyst", false)]
    [InlineData("owner", true)]
    [InlineData("administrator", true)]
    public async Task Members_and_refused_cells_are_for_the_owner_and_administrators(string caller, bool sees)
    {
        var done = await Submit();
        var failed = await Submit(pension: "xM7654321");
        using var runs = new ServerRuns(server.Address, Credential(caller));
        Assert.Equal(
            sees,
            (await runs.Results(done.Id, Cancel)).Values.Any(file =>
                Encoding.Latin1.GetString(file).Contains("M7654321")
            )
        );
        server.Http.DefaultRequestHeaders.Authorization = new("Bearer", Credential(caller));
        foreach (var page in new[] { "/api/runs", $"/api/runs/{failed.Id}", $"/runs/{failed.Id}" })
            Assert.Equal(sees, (await server.Http.GetStringAsync(page, Cancel)).Contains("M7654321"));
    }

    [Fact]
    public async Task The_audit_log_says_who_did_what_after_the_run_has_gone()
    {
        var run = await Submit();
        using var viewer = new ServerRuns(server.Address, Credential("viewer"));
        using var administrator = new ServerRuns(server.Address, Credential("administrator"));
        await viewer.Results(run.Id, Cancel);
        await Assert.ThrowsAsync<UsageException>(() => viewer.Delete(run.Id, Cancel));
        await administrator.Results(run.Id, Cancel);
        await administrator.Delete(run.Id, Cancel);
        Assert.Equal(
            [
                "owner submitted Tiny",
                "viewer downloaded all results",
                "viewer refused delete",
                "administrator downloaded all results, members/v.csv",
                "administrator deleted Tiny",
            ],
            (await administrator.Audit(new(9) { Run = run.Id }, Cancel))
                .Reverse()
                .Select(entry => $"{entry.By.Name} {entry.Action} {entry.Detail}")
        );
    }

    [Fact]
    public async Task Two_analysts_with_one_idempotency_key_have_a_run_each()
    {
        using var owner = new ServerRuns(server.Address, Credential("owner"));
        using var analyst = new ServerRuns(server.Address, Credential("analyst"));
        var first = await owner.Submit(workspace.Tiny(), "q4", Cancel);
        var second = await analyst.Submit(workspace.Tiny(), "q4", Cancel);
        Assert.NotEqual(first.Id, second.Id);
        Assert.Equal(second.Id, Assert.Single(await owner.List(new RunQuery(9, Owner: "analyst"), Cancel)).Id);
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        await issuer.DisposeAsync();
        workspace.Dispose();
    }

    private string Credential(string caller) =>
        caller switch
        {
            "no-role" => issuer.Token(new() { ["sub"] = "an application" }),
            "owner" => issuer.Token(
                new()
                {
                    ["sub"] = "owner",
                    ["roles"] = new List<string> { "Viewer", "Analyst" },
                }
            ),
            _ => $"a-key-for-the-{caller}-only",
        };

    private async Task<Run> Submit(string pension = "1000")
    {
        using var owner = new ServerRuns(server.Address, Credential("owner"));
        return await owner.Finished((await owner.Submit(workspace.Tiny(pension: pension), null, Cancel)).Id);
    }

    // A draft of the caller's own, if they may have one.
    private async Task<string> DraftOf(string caller)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/start");
        request.Headers.Authorization = caller == "stranger" ? null : new("Bearer", Credential(caller));
        using var response = await server.Http.SendAsync(request, Cancel);
        var id = Regex.Match(await response.Content.ReadAsStringAsync(Cancel), "/drafts/([0-9a-f]+)").Groups[1].Value;
        return id.Length > 0 ? id : "none";
    }
}
