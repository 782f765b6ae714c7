using System.Text;
using System.Text.Json.Nodes;
using Longevity.Cli;
using Longevity.Formats;
using Longevity.Storage;
using Longevity.Studies.Documents;
using RabbitMQ.Client;

namespace Longevity.SystemTests;

[Collection(nameof(Cluster))]
public class MonitoringTests(Cluster cluster)
{
    [Fact]
    public async Task A_real_Prometheus_has_data_for_every_panel_and_every_metric_that_alerts_use()
    {
        var address = $"127.0.0.1:{Child.FreePort()}";
        var targets = Cluster.Names.Select(name =>
            $"{{ targets: ['{new Uri(cluster.Url(name)).Authority}'], labels: {{ service: {name.Split('-')[0]} }} }}"
        );
        var settings = cluster.Workspace.Write(
            "prometheus.yml",
            $"global: {{ scrape_interval: 1s }}\n"
                + $"scrape_configs: [{{ job_name: longevity, static_configs: [{string.Join(", ", targets)}] }}]"
        );
        using var prometheus = new Child(
            "prometheus",
            [
                $"--config.file={settings}",
                $"--storage.tsdb.path={cluster.Workspace["prometheus"]}",
                $"--web.listen-address={address}",
            ]
        );
        await prometheus.Answers($"http://{address}/-/ready");
        await Wait.Until("the first scrapes", async () => await Query("count(count_over_time(up[1m]) > 1)") is [8]);
        await cluster.Runs.Finished((await cluster.Runs.Submit(cluster.Long.Bundle, null, Repository.Cancel)).Id);

        var panels = JsonNode
            .Parse(
                await File.ReadAllTextAsync(
                    Repository.PathOf("infra/grafana/dashboards/longevity.json"),
                    Repository.Cancel
                )
            )
            ?["panels"]?.AsArray()
            ?? [];
        var alerted = System.Text.RegularExpressions.Regex.Matches(
            await File.ReadAllTextAsync(Repository.PathOf("infra/prometheus/alerts.yml"), Repository.Cancel),
            @"longevity_\w+"
        );
        Assert.NotEmpty(panels);
        foreach (
            var query in panels
                .SelectMany(panel => panel?["targets"]?.AsArray() ?? [])
                .Select(target => $"{target?["expr"]}")
                .Concat(alerted.Select(metric => metric.Value))
        )
        {
            Assert.True((await Query(query)).Any(double.IsFinite), query);
        }
        Assert.True(await Query("sum(rate(longevity_paths_total[1m]))") is [> 0]);
        Assert.True(await Query("max(max_over_time(longevity_batches_waiting[5m]))") is [> 0]);

        async Task<double[]> Query(string query) =>
            [
                .. (
                    JsonNode
                        .Parse(
                            await Child.Http.GetStringAsync(
                                $"http://{address}/api/v1/query?query={Uri.EscapeDataString(query)}",
                                Repository.Cancel
                            )
                        )
                        ?["data"]?["result"]?.AsArray()
                    ?? []
                ).Select(series => double.Parse($"{series?["value"]?[1]}")),
            ];
    }

    [Fact]
    public async Task A_run_is_one_trace_across_all_services_and_its_logs_carry_its_id()
    {
        var run = await cluster.Runs.Finished(
            (await cluster.Runs.Submit(StudyBundle.Load(cluster.Workspace.Sample(500)), null, Repository.Cancel)).Id
        );
        var trace = Convert.FromHexString(run.TraceParent?.Split('-')[1] ?? "");
        Assert.Equal(16, trace.Length);
        foreach (var service in AllServices.List)
        {
            await Wait.Until($"{service.Name}'s spans", () =>
                Task.FromResult(
                    Sent(
                        "traces",
                        trace,
                        Encoding.UTF8.GetBytes(
                            $"\u0012{(char)(service.Queue.Length + 2)}\n{(char)service.Queue.Length}{service.Queue}"
                        )
                    )
                )
            );
        }
        await Wait.Until("logs", () => Task.FromResult(Sent("logs", Encoding.UTF8.GetBytes(run.Id))));
        Assert.Contains(cluster["fitting"].Output.Split('\n'), line =>
            line.Contains($"\"RunId\":\"{run.Id}\"", StringComparison.Ordinal)
            && JsonNode.Parse(line)?["State"]?["StepId"] is not null
        );

        bool Sent(string signal, params byte[][] parts) =>
            cluster.Collector.Received.Any(sent =>
                sent.Signal == signal && parts.All(part => sent.Body.AsSpan().IndexOf(part) >= 0)
            );
    }

    [Fact]
    public async Task Member_rows_are_in_no_message_log_or_trace_even_when_they_are_refused()
    {
        const string Secret = "7654321";
        var messages = await cluster.Broker.Use(async channel =>
        {
            var tap = await channel.QueueDeclareAsync();
            foreach (var service in AllServices.List)
                await channel.QueueBindAsync(tap.QueueName, service.Queue, "");
            var sample = StudyBundle.Load(cluster.Workspace.Sample(500));
            foreach (var (pension, status) in new[] { (Secret, RunStatus.Completed), ($"x{Secret}", RunStatus.Failed) })
            {
                var extract = File.ReadAllText(cluster.Workspace["members.csv"]);
                InputFile members = new(
                    "members.csv",
                    Encoding.UTF8.GetBytes(
                        extract.Replace(
                            "000001,Male,12/09/1933,Pensioner,Pre 97,633.62",
                            $"M{Secret},Male,12/09/1933,Pensioner,Pre 97,{pension}"
                        )
                    )
                );

                var run = await cluster.Runs.Submit(
                    sample with
                    {
                        Files = [members, .. sample.Files.Where(file => file.Name != members.Name)],
                    },
                    null,
                    Repository.Cancel
                );
                Assert.Equal(status, (await cluster.Runs.Finished(run.Id)).Status);
                await Wait.Until("its logs", () =>
                    Task.FromResult(
                        cluster.Collector.Received.Any(sent =>
                            sent.Signal == "logs"
                            && Encoding.Latin1.GetString(sent.Body).Contains($"Run {run.Id} ", StringComparison.Ordinal)
                        )
                    )
                );
            }

            var bodies = new List<string>();
            while (await channel.BasicGetAsync(tap.QueueName, autoAck: true) is { } message)
                bodies.Add(Encoding.UTF8.GetString(message.Body.Span));
            return bodies;
        });

        Assert.True(messages.Count > 15);
        Assert.All(
            [
                .. messages,
                cluster.Logs,
                .. cluster.Collector.Received.Select(sent => Encoding.Latin1.GetString(sent.Body)),
            ],
            text => Assert.DoesNotMatch($"(?<![0-9a-f.]){Secret}", text)
        );
    }
}
