using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Longevity.Storage;

namespace Longevity.Tests.Storage;

public sealed class OutageTests : IDisposable
{
    private readonly Workspace workspace = new();

    // Bound and not listening, so it refuses every connection and nothing else can take it.
    private readonly Socket closed = new(SocketType.Stream, ProtocolType.Tcp);

    public OutageTests() => closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));

    private string Host => $"127.0.0.1:{((IPEndPoint)closed.LocalEndPoint!).Port}";

    [Fact]
    public async Task A_MongoDB_that_is_away_is_named_with_the_cause_and_then_the_circuit_opens()
    {
        var told = new List<string>();
        using var store = new MongoRunStore(
            $"mongodb://user:secret@{Host}",
            new(TimeSpan.FromSeconds(4)) { OnUnavailable = told.Add }
        );
        var failure = await Wait.For("the circuit to open", async () =>
        {
            var error = await Assert.ThrowsAsync<StoreUnavailableException>(() => store.Find("a", Repository.Cancel));
            return error.InnerException is Polly.CircuitBreaker.BrokenCircuitException ? error : null;
        });
        Assert.All(told.Append(failure.Message), message => Near.Says(message, Host, "refused"));
        Assert.DoesNotContain(told, message => message.Contains("secret"));
        Assert.NotEmpty(told);
    }

    [Fact]
    public async Task An_idle_server_shows_the_outage_in_its_metrics_and_answers_503()
    {
        await using var server = await Server.Start(
            workspace,
            $"ConnectionStrings:MongoDb=mongodb://{Host}",
            "Longevity:StoreTimeoutSeconds=2"
        );
        await Wait.Until("the gauge", async () =>
            Regex.IsMatch(
                await server.Http.GetStringAsync("/metrics", Repository.Cancel),
                @"longevity_dependency_up\{.*""store""\} 0"
            )
        );
        Assert.Equal((503, 503), (await server.Status("/api/runs"), await server.Status("/health/ready")));
    }

    public void Dispose()
    {
        closed.Dispose();
        workspace.Dispose();
    }
}
