using System.Collections.Concurrent;
using Longevity.Cli;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Hosting;
using Longevity.Storage;
using Longevity.Studies.Documents;
using Microsoft.Extensions.DependencyInjection;

namespace Longevity.SystemTests;

/// <summary>
/// These have brokers and stores of their own. They share the collection so as not to share the cores.
/// </summary>
[Collection(nameof(Cluster))]
public sealed class LongStepTests : IDisposable
{
    private const string Bases =
        "populations: { p: { file: denmark.csv } }\nbases: { lc: { model: lee-carter, population: p } }";
    private const string Annuity = "{ basis: lc, sex: male, age: 45, year: 2013, interest: 2%, frequency: 12 }";

    private readonly Workspace workspace = new();
    private readonly Mongo? mongo = Mongo.IfAvailable();

    private static CancellationToken Cancel => Repository.Cancel;

    [Fact]
    public async Task Batches_that_outlast_the_resend_time_and_the_brokers_patience_are_each_done_once()
    {
        using var broker = new Broker(workspace["rabbitmq"]);
        await broker.Start("consumer_timeout = 4000");
        var starts = new ConcurrentBag<int>();
        Service[] services =
        [
            .. AllServices.List.Select(service =>
                service.Name != "simulation"
                    ? service
                    : service with
                    {
                        Consumers =
                        [
                            .. service.Consumers.Except([typeof(StepConsumer<SimulateBatch>)]),
                            typeof(SlowBatches),
                        ],
                        Register = all => all.AddSingleton(starts),
                    }
            ),
        ];
        string[] settings =
        [
            $"ConnectionStrings:RabbitMq={broker.Url}",
            $"ConnectionStrings:MongoDb={mongo?.Url.Url}",
            "Longevity:Workers=1",
            "Longevity:ResendSeconds=1",
            "Longevity:LeaseSeconds=3",
        ];
        await using var server = await Server.Start(workspace, services, settings);
        await using var shard = await Server.Start(
            workspace,
            [services.Single(service => service.Name == "simulation")],
            settings
        );

        var study = workspace.Write(
            "slow.yaml",
            $"{Bases}\nsimulation: {{ paths: 1000 }}\nannuities: {{ a: {Annuity} }}"
        );
        var run = await server.Runs.Finished((await server.Runs.Submit(StudyBundle.Load(study), null, Cancel)).Id);
        Assert.Equal(RunStatus.Completed, run.Status);
        Assert.Equal([0, 250, 500, 750], starts.Order());
    }

    [Fact]
    public async Task A_server_with_no_broker_gives_up_a_step_on_which_it_died_eight_times()
    {
        var annuities = string.Join(", ", Enumerable.Range(0, 300).Select(number => $"a{number}: {Annuity}"));
        var study = workspace.Write(
            "heavy.yaml",
            $"{Bases}\nsimulation: {{ paths: 200000 }}\nannuities: {{ {annuities} }}"
        );
        var url = $"http://127.0.0.1:{Child.FreePort()}";
        using var runs = new ServerRuns(new(url), credential: null);
        using IServiceStore store = mongo is null
            ? new SqliteRunStore(workspace["home/longevity.db"], new(TimeSpan.FromSeconds(30)))
            : new MongoRunStore(mongo.Url.Url, new(TimeSpan.FromSeconds(30)));
        Dictionary<string, string> settings = new()
        {
            ["LONGEVITY_HOME"] = workspace["home"],
            ["ConnectionStrings__MongoDb"] = mongo?.Url.Url ?? "",
            ["Longevity__LeaseSeconds"] = "1",
        };
        var id = "";
        for (var deaths = 0; deaths < 8; deaths++)
        {
            using var doomed = await Serve();
            id = deaths == 0 ? (await runs.Submit(StudyBundle.Load(study), null, Cancel)).Id : id;
            await Wait.Until("the step to start", async () =>
                (await store.Leases(id, Cancel)).Any(lease => lease.StepId == "simulate/lc/0" && lease.Deaths == deaths)
            );
        }

        using var last = await Serve();
        Assert.Contains("8 times during step simulate/lc/0", (await runs.Finished(id)).Failure?.Reasons[0].Message);

        async Task<Child> Serve()
        {
            await Wait.Until("the leases to run out", async () =>
                !(await store.Leases(id, Cancel)).Any(lease => lease.IsHeldAt(DateTimeOffset.UtcNow))
            );
            var server = new Child(Child.Longevity, ["serve", "--urls", url, "--workers", "1"], settings);
            await server.Answers($"{url}/health/live");
            return server;
        }
    }

    [Fact]
    public async Task Under_the_brokers_memory_alarm_a_service_is_not_ready_and_says_why()
    {
        using var broker = new Broker(workspace["rabbitmq"]);
        await broker.Start("vm_memory_high_watermark.absolute = 1MB");
        var url = $"http://127.0.0.1:{Child.FreePort()}";
        Dictionary<string, string> settings = new()
        {
            ["LONGEVITY_HOME"] = workspace["home"],
            ["ConnectionStrings__RabbitMq"] = broker.Url,
            ["ConnectionStrings__MongoDb"] = "",
            ["Longevity__ApiKeys__0"] = "a-key-for-this-test-only",
        };
        using var service = new Child(Child.Longevity, ["serve", "--services", "reporting", "--urls", url], settings);
        await Wait.Until("the log", () => Task.FromResult(service.Output.Contains("memory or disk alarm")));
        Assert.Equal(1u, await broker.Use(channel => channel.ConsumerCountAsync("longevity-reporting")));
        Assert.Equal(503, (int)(await Child.Http.GetAsync($"{url}/health/ready", Cancel)).StatusCode);
        Assert.Contains("Each of Longevity:ApiKeys can read and delete every run", service.Output);
    }

    public void Dispose()
    {
        mongo?.Dispose();
        workspace.Dispose();
    }

    internal sealed class SlowBatches(StepRunner runner, ConcurrentBag<int> starts)
        : StepConsumer<SimulateBatch>(runner)
    {
        protected override async Task<StepOutput> Do(SimulateBatch command, StoredRunData data)
        {
            starts.Add(command.FirstPath);
            await Task.Delay(TimeSpan.FromSeconds(6), data.Inputs.Cancel);
            return await base.Do(command, data);
        }
    }
}
