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
                Service.Consumer<StepConsumer<SimulateBatch>>(),
                Service.Consumer<StepConsumer<SimulateFans>>(),
                Service.Consumer<StepConsumer<SimulateBacktest>>(),
                Service.Consumer<StepConsumer<SimulateBenchmarks>>(),
                Service.Consumer<StepConsumer<ReplayYear>>(),
                Service.Consumer<StepConsumer<ExportPaths>>(),
                Service.Consumer<StepConsumer<SimulateFunding>>(),
            ]
        );
}
