using Longevity.Engine.Data;
using Longevity.Hosting;
using Longevity.Storage;
using Longevity.Studies.Documents;

namespace Longevity.SystemTests;

[Collection(nameof(Cluster))]
public class SchedulingTests(Cluster cluster)
{
    [Fact]
    public async Task A_small_run_overtakes_a_large_one_and_cancelling_frees_the_shards()
    {
        var large = await Submit(paths: 20_000_000);
        await cluster.Runs.Until(large.Id, now => now.BatchesDone() >= 2);
        Assert.Equal(RunStatus.Completed, (await cluster.Runs.Finished((await Submit(paths: 500)).Id)).Status);

        using var store = cluster.Store.Open();
        large = await cluster.Runs.Cancel(large.Id, Repository.Cancel);
        var atCancel = (await store.Keys(large.Id, RunKeys.Steps(large), Repository.Cancel)).Count;
        Assert.Equal(RunStatus.Completed, (await cluster.Runs.Finished((await Submit(paths: 500)).Id)).Status);

        // At most the batch that each shard had in hand was finished.
        Assert.InRange(
            (await store.Keys(large.Id, RunKeys.Steps(large), Repository.Cancel)).Count,
            atCancel,
            atCancel + 2
        );
    }

    [Fact]
    public async Task A_step_that_always_throws_fails_its_run_and_no_other()
    {
        // The fitted basis's place in the store is taken by rubbish before fitting can fill it.
        await cluster["fitting"].Signal("TERM");
        var broken = await Submit(paths: 500);
        var sound = await Submit(paths: 500);
        using var store = cluster.Store.Open();
        await store.Save(
            broken.Id,
            RunKeys.Data(broken) + Artifacts.Basis("lc").Key,
            [9, 9, 9, 9],
            null,
            Repository.Cancel
        );
        await cluster.Start("fitting");

        var failure = (await cluster.Runs.Finished(broken.Id)).Failure;
        Assert.Equal(FailureKind.Fault, failure?.Kind);
        Assert.Matches(@"^Step \S+ failed 3 times: ", failure?.Reasons[0].Message);
        Assert.Equal(RunStatus.Completed, (await cluster.Runs.Finished(sound.Id)).Status);
    }

    [Fact]
    public async Task Queues_are_durable_quorum_queues()
    {
        // Declaring a queue again succeeds only with the same type.
        foreach (var service in Cli.AllServices.List)
        {
            var queue = await cluster.Broker.Use(channel =>
                channel.QueueDeclareAsync(
                    service.Queue,
                    durable: true,
                    exclusive: false,
                    autoDelete: false,
                    new Dictionary<string, object?> { ["x-queue-type"] = "quorum" }
                )
            );
            Assert.Equal(service.Name == "simulation" ? 2u : 1u, queue.ConsumerCount);
        }
    }

    [Fact]
    public async Task The_broker_is_the_version_that_was_asked_for()
    {
        var prefix = Environment.GetEnvironmentVariable("RABBITMQ_PREFIX");
        Assert.SkipWhen(string.IsNullOrEmpty(prefix), "Set RABBITMQ_PREFIX to run this test.");
        Assert.NotEmpty(
            Directory.GetFiles($"{prefix}/conda-meta", $"rabbitmq-server-{await cluster.Broker.Version()}-*")
        );
    }

    [Fact]
    public async Task TLS_to_the_broker_needs_a_trusted_certificate()
    {
        var settings = cluster.Settings();
        var url = $"http://127.0.0.1:{Child.FreePort()}";
        settings["ConnectionStrings__RabbitMq"] = cluster.Broker.TlsUrl;
        using (var doubting = new Child(Child.Longevity, ["serve", "--services", "stress", "--urls", url], settings))
        {
            await Wait.Until("the refusal", () =>
                Task.FromResult(
                    doubting.Output.Contains("UntrustedRoot", StringComparison.Ordinal)
                        || doubting.Output.Contains("certificate was rejected", StringComparison.Ordinal)
                )
            );
            await doubting.Answers($"{url}/health/live");
            Assert.Equal(503, (int)(await Child.Http.GetAsync($"{url}/health/ready", Repository.Cancel)).StatusCode);
            Assert.DoesNotContain(new Uri(cluster.Broker.Url).UserInfo.Split(':')[1], doubting.Output);
        }

        string?[] trusted = [cluster.Broker.Certificate, cluster.Store.Replicas?.Certificate];
        settings["SSL_CERT_FILE"] = cluster.Workspace.Write(
            "trusted.pem",
            string.Concat(trusted.OfType<string>().Select(File.ReadAllText))
        );
        using var trusting = new Child(Child.Longevity, ["serve", "--services", "stress", "--urls", url], settings);
        await trusting.Answers($"{url}/health/ready");
        Assert.Equal(0, await trusting.Signal("TERM"));
    }

    private Task<Run> Submit(int paths) =>
        cluster.Runs.Submit(StudyBundle.Load(cluster.Workspace.Sample(paths)), null, Repository.Cancel);
}
