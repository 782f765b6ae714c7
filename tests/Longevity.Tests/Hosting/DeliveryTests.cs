using Longevity.Cli;
using Longevity.Hosting;
using Longevity.Storage;
using Longevity.Studies.Documents;
using MassTransit;

namespace Longevity.Tests.Hosting;

public sealed class DeliveryTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public async Task Results_are_the_same_bytes_for_any_workers_and_when_each_message_comes_twice()
    {
        var study = workspace.Sample(paths: 2_000);
        var twice = new Twice();
        var one = await Run(study, workers: 1);

        Assert.Equal(2_000, ResultsJson.Read(one).Valuations["fund"].Bases["lc"].Simulated?.Paths);
        Assert.Equal(one, await Run(study, workers: 4));
        Assert.Equal(one, await Run(study, workers: 4, bus => bus.ConnectPublishObserver(twice)));
        Assert.True(twice.Repeated >= 30);
    }

    [Fact]
    public async Task Batches_that_draw_more_lifetimes_have_fewer_paths()
    {
        workspace.Write(
            "many.csv",
            "id,sex,age,pension\n"
                + string.Concat(Enumerable.Range(0, 40_000).Select(id => $"{id},F,{60 + (id % 30)},1000\n"))
        );
        workspace.Tiny();
        await using var server = await Server.Start(workspace);
        const string Swap =
            "hedges: { h: { valuation: v, basis: lc, instruments: { s: { type: longevity-swap, share: 50% } } } }";
        var fewest = await Batches("one.csv");
        var ofLargeFund = await Batches("many.csv");
        Assert.InRange(ofLargeFund, fewest + 1, 2_000);

        // A swap of a part draws the same lifetimes as the fund alone.
        Assert.Equal(ofLargeFund, await Batches("many.csv", Swap));

        async Task<int> Batches(string members, string hedges = "")
        {
            var study = workspace.Write(
                "drawn.yaml",
                $$"""
                {{Cli.Denmark}}
                simulation: { paths: 50000 }
                valuations: { v: { members: {{members}}, date: 2013-01-01, interest: 2%, bases: [lc], random_lifetimes: true } }
                {{hedges}}
                """
            );
            var run = await server.Runs.Submit(StudyBundle.Load(study), null, Repository.Cancel);
            run = await server.Runs.Until(run.Id, now => now.Progress is [{ Done: 1 }, ..]);
            await server.Runs.Cancel(run.Id, Repository.Cancel);
            return run.Progress.Single(stage => stage.Stage == "simulate").Total;
        }
    }

    [Fact]
    public async Task Ctrl_C_cancels_the_run_and_writes_nothing()
    {
        await using var host = await EmbeddedHost.Start(new() { Home = workspace["home"] }, Repository.Cancel);
        var run = await host.Runs.Submit(StudyBundle.Load(workspace.Sample(paths: 5_000_000)), null, Repository.Cancel);
        using var error = new StringWriter();
        var code = await new RunFollower(host.Runs, new(error, error, false), TimeSpan.FromMilliseconds(10)).Follow(
            run,
            new(workspace["out"], []),
            new CancellationToken(canceled: true)
        );

        Assert.Equal((1, RunStatus.Cancelled), (code, (await host.Runs.Get(run.Id, Repository.Cancel)).Status));
        Assert.False(Directory.Exists(workspace["out"]));
    }

    [Fact]
    public async Task A_command_has_no_bus()
    {
        await using var host = await EmbeddedHost.Start(new() { Home = workspace["home"] }, Repository.Cancel);
        Assert.Null(host.Services.GetService(typeof(IBus)));
    }

    [Fact]
    public async Task A_bus_reports_no_usage()
    {
        await using var host = await EmbeddedHost.Start(
            new() { Home = workspace["home"] },
            Repository.Cancel,
            configureBus: _ => { }
        );
        var options = (Microsoft.Extensions.Options.IOptions<UsageTelemetryOptions>?)
            host.Services.GetService(typeof(Microsoft.Extensions.Options.IOptions<UsageTelemetryOptions>));
        Assert.False(options?.Value.Enabled);
        Assert.Equal("false", Environment.GetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY"));
    }

    public void Dispose() => workspace.Dispose();

    private async Task<byte[]> Run(string study, int workers, Action<IBusFactoryConfigurator>? configureBus = null)
    {
        await using var host = await EmbeddedHost.Start(
            new LongevitySettings { Home = workspace["home"], Workers = workers },
            Repository.Cancel,
            configureBus
        );
        Twice.Bus.Value = (IBus?)host.Services.GetService(typeof(IBus));
        var run = await host.Runs.Submit(StudyBundle.Load(study), null, Repository.Cancel);
        Assert.Equal(
            0,
            await new RunFollower(
                host.Runs,
                new(TextWriter.Null, TextWriter.Null, false),
                TimeSpan.FromMilliseconds(10)
            ).Follow(run, new(workspace["out"], []), Repository.Cancel)
        );
        return await File.ReadAllBytesAsync(workspace["out/results.json"], Repository.Cancel);
    }

    /// <summary>Publishes every message a second time.</summary>
    private sealed class Twice : IPublishObserver
    {
        private int repeated;

        public static System.Runtime.CompilerServices.StrongBox<IBus?> Bus { get; } = new();

        public int Repeated => repeated;

        public Task PrePublish<T>(PublishContext<T> context)
            where T : class => Task.CompletedTask;

        public Task PostPublish<T>(PublishContext<T> context)
            where T : class
        {
            if (context.Headers.TryGetHeader("repeat", out _))
                return Task.CompletedTask;
            Interlocked.Increment(ref repeated);
            return Bus.Value!.Publish(context.Message, again => again.Headers.Set("repeat", "yes"));
        }

        public Task PublishFault<T>(PublishContext<T> context, Exception exception)
            where T : class => Task.CompletedTask;
    }
}
