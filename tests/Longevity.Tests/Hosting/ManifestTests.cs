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
