using Longevity.Contracts;
using Longevity.Hosting;

namespace Longevity.Simulation;

/// <summary>The shard. It keeps nothing between messages, so any number of them can compete for the queue.</summary>
internal static class SimulationService
{
    public static Service Definition { get; } =
        new(
            "simulation",
            [
                typeof(StepConsumer<SimulateBatch>),
                typeof(StepConsumer<SimulateFans>),
                typeof(StepConsumer<SimulateBacktest>),
                typeof(StepConsumer<SimulateBenchmarks>),
                typeof(StepConsumer<ReplayYear>),
                typeof(StepConsumer<ExportPaths>),
                typeof(StepConsumer<SimulateFunding>),
            ]
        );
}
