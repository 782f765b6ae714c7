using System.Text.RegularExpressions;
using Longevity.Cli;
using YamlDotNet.RepresentationModel;

namespace Longevity.Tests.Hosting;

/// <summary>No cluster runs these files here, so this holds them to the program's own names.</summary>
public sealed partial class ManifestTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public void Kubernetes_has_each_service_with_a_memory_limit()
    {
        var containers = Documents("infra/kubernetes/services.yaml")
            .Where(document => $"{document["kind"]}" == "Deployment")
            .Select(document => document["spec"]["template"]["spec"]["containers"][0])
            .ToList();
        Assert.Equal(
            AllServices.List.Select(service => service.Name).Order(),
            containers.Select(container => $"{container["args"][2]}").Order()
        );
        Assert.All(containers, container =>
            Assert.Matches("^[0-9]+[MG]i$", $"{container["resources"]["limits"]["memory"]}")
        );
    }

    [Fact]
    public async Task Its_probes_and_its_scaling_metric_exist()
    {
        await using var server = await Server.Start(workspace, "Longevity:ApiKeys:0=a-key-for-this-test-only");
        var container = Documents("infra/kubernetes/pod.yaml")[0]["spec"]["template"]["spec"]["containers"][0];
        foreach (var probe in new[] { "startupProbe", "livenessProbe", "readinessProbe" })
            Assert.Equal(200, await server.Status($"{container[probe]["httpGet"]["path"]}"));
        var query = $"{Documents("infra/kubernetes/shards.yaml")[0]["spec"]["triggers"][0]["metadata"]["query"]}";
        await Wait.Until(query, async () =>
            (await server.Http.GetStringAsync("/metrics", Repository.Cancel)).Contains(
                $"# TYPE {Metric().Match(query).Value} gauge"
            )
        );
    }

    [Fact]
    public void The_PodMonitor_finds_every_pod_and_gives_the_labels_that_the_alerts_use()
    {
        var monitor = Documents("infra/kubernetes/pod-monitor.yaml")[0]["spec"];
        var alerts = File.ReadAllText(Repository.PathOf("infra/prometheus/alerts.yml"));
        var pods = Documents("infra/kubernetes/services.yaml")
            .Where(document => $"{document["kind"]}" == "Deployment")
            .Select(document => document["spec"]["template"]["metadata"]["labels"]);
        Assert.All(pods, labels =>
        {
            Assert.All((YamlMappingNode)monitor["selector"]["matchLabels"], wanted =>
                Assert.Equal(wanted.Value, labels[wanted.Key])
            );
            Assert.Contains($"up{{job=\"{labels[monitor["jobLabel"]]}\"}}", alerts);
            Assert.Contains(
                $"{labels[monitor["podTargetLabels"][0]]}",
                AllServices.List.Select(service => service.Name)
            );
        });
        Assert.Contains($"by ({monitor["podTargetLabels"][0]})", alerts);
        var container = Documents("infra/kubernetes/pod.yaml")[0]["spec"]["template"]["spec"]["containers"][0];
        Assert.Equal(container["ports"][0]["name"], monitor["podMetricsEndpoints"][0]["port"]);
    }

    [Fact]
    public void KEDA_does_not_take_a_missing_metric_for_no_work() =>
        Assert.Equal(
            "false",
            $"{Documents("infra/kubernetes/shards.yaml")[0]["spec"]["triggers"][0]["metadata"]["ignoreNullValues"]}"
        );

    [Fact]
    public void The_brokers_alarm_is_at_least_three_times_its_log()
    {
        var settings = File.ReadLines(Repository.PathOf("infra/rabbitmq.conf"))
            .Select(line => line.Split(" = "))
            .Where(parts => parts.Length == 2)
            .ToDictionary(parts => parts[0], parts => double.Parse(parts[1].Replace("MB", "e6")));
        Assert.True(3 * settings["raft.wal_max_size_bytes"] <= settings["vm_memory_high_watermark.absolute"]);
    }

    [Fact]
    public void Only_one_service_of_the_compose_file_builds_the_image() =>
        Assert.Single(File.ReadLines(Repository.PathOf("docker-compose.yml")), line =>
            line.TrimStart().StartsWith("build:", StringComparison.Ordinal)
            && line.StartsWith("    ", StringComparison.Ordinal)
        );

    public void Dispose() => workspace.Dispose();

    private static List<YamlNode> Documents(string path)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(File.ReadAllText(Repository.PathOf(path))));
        return [.. stream.Documents.Select(document => document.RootNode)];
    }

    [GeneratedRegex(@"longevity_\w+")]
    private static partial Regex Metric();
}
