using System.Diagnostics;
using System.Diagnostics.Metrics;
using Longevity.Storage;

namespace Longevity.Hosting;

/// <summary>
/// The traces and metrics of runs. They carry ids and counts, never a member's data or a user's file.
/// </summary>
internal static class Telemetry
{
    public const string Name = "Longevity";

    public static ActivitySource Source { get; } = new(Name);

    public static Meter Meter { get; } = new(Name);

    private static Counter<long> Runs { get; } =
        Meter.CreateCounter<long>("longevity.runs", description: "Runs that reached each status.");

    private static Counter<long> Paths { get; } =
        Meter.CreateCounter<long>("longevity.paths", description: "Paths simulated.");

    private static Counter<long> Retries { get; } =
        Meter.CreateCounter<long>("longevity.retries", description: "Work tried again, by cause.");

    private static Counter<long> Failures { get; } =
        Meter.CreateCounter<long>("longevity.failures", description: "Steps that failed their run, by kind.");

    private static Gauge<int> Usable { get; } =
        Meter.CreateGauge<int>(
            "longevity.dependency.up",
            description: "1 while the store, or the broker, can be used."
        );
    private static Histogram<double> StepDuration { get; } =
        Meter.CreateHistogram<double>(
            "longevity.step.duration",
            "s",
            "Time spent on a step, by stage.",
            advice: new() { HistogramBucketBoundaries = [0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300] }
        );

    /// <summary>
    /// Starts a run's trace. It has an id even where nothing here records it, since other services may.
    /// </summary>
    public static string StartTrace(string runId)
    {
        using var activity = Source.StartActivity("run")?.SetTag("longevity.run.id", runId);
        return activity?.Id ?? $"00-{ActivityTraceId.CreateRandom()}-{ActivitySpanId.CreateRandom()}-01";
    }

    /// <summary>A span in the run's trace.</summary>
    public static Activity? Trace(Run run, string name) =>
        ActivityContext.TryParse(run.TraceParent, null, isRemote: true, out var parent)
            ? Source.StartActivity(name, ActivityKind.Internal, parent)?.SetTag("longevity.run.id", run.Id)
            : null;

    /// <summary>Puts the run's id on every log line until it is disposed of.</summary>
    public static IDisposable? About(this ILogger log, string runId) =>
        log.BeginScope(new Dictionary<string, object> { ["RunId"] = runId });

    public static void Reached(RunStatus status, int count = 1) => Runs.Add(count, Tag("status", RunJson.Word(status)));

    public static void Simulated(int paths) => Paths.Add(paths);

    /// <param name="cause">store, broker, step or resend.</param>
    public static void Retried(string cause, int count = 1) => Retries.Add(count, Tag("cause", cause));

    public static void Failed(FailureKind kind, int count = 1) =>
        Failures.Add(count, Tag("kind", kind.ToString().ToLowerInvariant()));

    internal static void Probed(string dependency, bool isUp) =>
        Usable.Record(isUp ? 1 : 0, Tag("dependency", dependency));

    internal static void Timed(string stage, TimeSpan duration) =>
        StepDuration.Record(duration.TotalSeconds, Tag("stage", stage));

    /// <summary>Prometheus sees a counter's first rise only if it has seen its zero.</summary>
    internal static void StartAtZero()
    {
        Simulated(0);
        foreach (var status in new[] { RunStatus.Running, RunStatus.Completed, RunStatus.Failed, RunStatus.Cancelled })
            Reached(status, 0);
        foreach (var cause in new[] { "store", "broker", "step", "resend" })
            Retried(cause, 0);
        foreach (var kind in Enum.GetValues<FailureKind>())
            Failed(kind, 0);
    }

    private static KeyValuePair<string, object?> Tag(string name, string value) => new(name, value);
}
