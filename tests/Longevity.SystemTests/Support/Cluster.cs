using Longevity.Cli;
using Longevity.Studies.Documents;

namespace Longevity.SystemTests;

/// <summary>Each service in its own process, with two shards, on a real broker and a shared store.</summary>
public sealed class Cluster : IAsyncLifetime
{
    internal static readonly string[] Names =
    [
        "reporting",
        "coordinator",
        "ingestion",
        "fitting",
        "valuation",
        "stress",
        "simulation-1",
        "simulation-2",
    ];
    private readonly Dictionary<string, int> ports = Names.ToDictionary(name => name, _ => Child.FreePort());
    private readonly Dictionary<string, Child> running = [];
    private readonly List<Child> everyProcess = [];

    public Cluster()
    {
        Broker = new(Workspace["rabbitmq"]);
        Store = ClusterStore.In(Workspace);
        Runs = new(new(Url("reporting")), credential: null);
    }

    internal Workspace Workspace { get; } = new();

    internal Broker Broker { get; }

    internal ClusterStore Store { get; }

    internal Collector Collector { get; } = new();

    internal ServerRuns Runs { get; }

    /// <summary>A study whose simulation lasts several seconds, and its results.json from an embedded run.</summary>
    internal (StudyBundle Bundle, byte[] Results) Long { get; private set; }

    internal string Logs => string.Join('\n', everyProcess.Select(process => process.Output));

    internal Child this[string name] => running[name];

    public async ValueTask InitializeAsync()
    {
        var study = Workspace.Sample(paths: 200_000);
        using var embedded = new Child(
            Child.Longevity,
            ["run", study, "--out", Workspace["embedded"]],
            new Dictionary<string, string> { ["LONGEVITY_HOME"] = Workspace["embedded-home"] }
        );
        await Task.WhenAll(Broker.Start(), Store.Start(), Collector.Start());
        Assert.True(await embedded.Exit() == 0, embedded.Output);
        Long = (StudyBundle.Load(study), await File.ReadAllBytesAsync(Workspace["embedded/results.json"]));
        await Start(Names);
    }

    public async ValueTask DisposeAsync()
    {
        everyProcess.ForEach(process => process.Dispose());
        await Collector.DisposeAsync();
        foreach (var part in new IDisposable[] { Runs, Broker, Store, Workspace })
            part.Dispose();
    }

    internal string Url(string name) => $"http://127.0.0.1:{ports[name]}";

    internal Dictionary<string, string> Settings() =>
        new()
        {
            ["LONGEVITY_HOME"] = Workspace["home"],
            ["ConnectionStrings__RabbitMq"] = Broker.Url,
            ["ConnectionStrings__MongoDb"] = Store.Url,
            ["SSL_CERT_FILE"] = Store.Replicas?.Certificate ?? "",
            ["Longevity__ResendSeconds"] = "8",
            ["Longevity__LeaseSeconds"] = "4",
            ["Longevity__StoreTimeoutSeconds"] = "3",
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = Collector.Url,
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
        };

    internal async Task Start(params string[] names)
    {
        foreach (var name in names)
        {
            everyProcess.Add(
                running[name] = new(
                    Child.Longevity,
                    ["serve", "--services", name.Split('-')[0], "--urls", Url(name), "--workers", "1"],
                    Settings()
                )
            );
        }
        await Ready(names);
    }

    internal Task Ready(params string[] names) =>
        Task.WhenAll(names.Select(name => running[name].Answers($"{Url(name)}/health/ready")));

    /// <summary>The sum of a metric's series that contain some text, over some processes.</summary>
    internal async Task<double> Metric(string series, params string[] names) =>
        (await Task.WhenAll(names.Select(name => Child.Http.GetStringAsync($"{Url(name)}/metrics"))))
            .SelectMany(page => page.Split('\n'))
            .Where(line => System.Text.RegularExpressions.Regex.IsMatch(line, $"^{series}"))
            .Sum(line =>
                double.Parse(line[(line.LastIndexOf('}') + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries)[0])
            );
}

[CollectionDefinition(nameof(Cluster))]
public sealed class SharedCluster : ICollectionFixture<Cluster>;
