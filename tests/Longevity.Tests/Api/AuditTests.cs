using System.Text.Json.Nodes;

namespace Longevity.Tests.Api;

public sealed class AuditTests : IAsyncLifetime
{
    private static readonly DateTimeOffset Noon = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);
    private readonly Workspace workspace = new();
    private Server server = null!;

    // One entry an hour from noon, by two callers in turn.
    public async ValueTask InitializeAsync()
    {
        server = await Server.Start(workspace);
        for (var hour = 0; hour < 60; hour++)
        {
            var (at, name) = (Noon.AddHours(hour), hour % 2 == 0 ? "Quarter end" : "=nightly");
            var (action, run) = hour < 5 ? ("deleted", "abcdef0123456789") : ("viewed", "0123456789abcdef");
            await server.Store.Append(new($"{at.UtcTicks:D19}-0", at, new(name, name), action, run), Repository.Cancel);
        }
    }

    [Theory]
    [InlineData("run=ABCDEF0123456789", 5)]
    [InlineData("run=abcd", 5)]
    [InlineData("by=quarter", 30)]
    [InlineData("action=Deleted&by=quarter", 3)]
    [InlineData("since=2026-03-02&until=2026-03-03", 24)]
    [InlineData("since=2026-03-03T23:00%2B01:00", 2)]
    public async Task The_route_filters(string query, int entries) =>
        Assert.Equal(
            entries,
            JsonNode.Parse(await server.Http.GetStringAsync($"/api/audit?{query}", Repository.Cancel))!.AsArray().Count
        );

    [Theory]
    [InlineData("since=01/03/2026")]
    [InlineData("action=delete")]
    public async Task A_filter_that_could_hide_entries_by_mistake_is_refused(string query) =>
        Assert.Equal(400, await server.Status($"/api/audit?{query}"));

    [Fact]
    public async Task The_command_says_when_there_is_more_and_exports_it_all()
    {
        string[] audit = ["runs", "audit", "--server", $"{server.Address}"];
        Near.Says((await Cli.Run(audit)).Out, "--offset 50");

        await Cli.Run([.. audit, "--action", "viewed", "--out", workspace["audit.csv"]]);

        var exported = File.ReadAllText(workspace["audit.csv"]);
        Assert.Equal(56, File.ReadAllLines(workspace["audit.csv"]).Length);
        Assert.DoesNotContain(",=nightly", exported);
        Assert.Equal(
            exported,
            await server.Http.GetStringAsync("/api/audit?action=viewed&format=csv", Repository.Cancel)
        );
    }

    [Fact]
    public async Task One_callers_repeated_refusals_are_counted_in_one_entry()
    {
        const string Key = "a-key-for-this-test-only";
        await using var guarded = await Server.Start(
            workspace,
            $"Longevity:NamedKeys:v:Key={Key}",
            "Longevity:NamedKeys:v:Role=viewer"
        );

        await Task.WhenAll(
            Enumerable.Range(0, 40).Select(_ => guarded.Status("/api/audit", ("Authorization", $"Bearer {Key}")))
        );

        var entries = JsonNode.Parse(await server.Http.GetStringAsync("/api/audit", Repository.Cancel))!.AsArray();
        Assert.Equal(40, (int?)Assert.Single(entries, entry => $"{entry!["action"]}" == "refused")!["times"]);
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        workspace.Dispose();
    }
}
