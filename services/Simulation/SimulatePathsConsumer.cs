using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;
using Longevity.Contracts;
using Longevity.Hosting;

namespace Longevity.Simulation;

internal sealed class SimulatePathsConsumer(StepRunner runner) : StepConsumer<SimulatePaths>(runner)
{
    protected override async Task Do(SimulatePaths command, Step step) =>
        await step.ValuePaths(
            command.StepId,
            command.Basis,
            await step.Load(Artifacts.PathMeasures(command.Basis)),
            paths => paths.Simulate,
            command.FirstPath,
            command.Paths
        );
}

internal sealed class SimulateNextYearConsumer(StepRunner runner) : StepConsumer<SimulateNextYear>(runner)
{
    protected override async Task Do(SimulateNextYear command, Step step)
    {
        var measures = await step.Load(Artifacts.NextYearMeasures(command.Basis, command.Refits));
        await step.ValuePaths(
            command.StepId,
            command.Basis,
            [.. measures.Select(one => new PathMeasure(one.ResultPath, one.Measure) { LinearPart = one.LinearPart })],
            NextYear,
            command.FirstPath,
            command.Paths
        );
    }

    // A hedge's index may be a table that learns nothing from new deaths.
    private static Func<PathSeed, Scenario?> NextYear(PathGenerator paths) =>
        paths.CanRefit ? paths.NextYear : _ => paths.Central();
}
