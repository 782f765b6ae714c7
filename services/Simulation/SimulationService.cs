using Longevity.Hosting;

namespace Longevity.Simulation;

/// <summary>The shard. It keeps nothing between messages, so any number of them can compete for the queue.</summary>
internal static class SimulationService
{
    public static Service Definition { get; } =
        new(
            "simulation",
            [
                typeof(SimulatePathsConsumer),
                typeof(SimulateFansConsumer),
                typeof(SimulateBacktestConsumer),
                typeof(SimulateNextYearConsumer),
                typeof(SimulateEstimatesConsumer),
                typeof(SimulateBenchmarksConsumer),
                typeof(ReplayYearConsumer),
            ]
        );
}
