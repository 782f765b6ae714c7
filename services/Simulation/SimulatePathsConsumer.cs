namespace Longevity.Simulation;

internal sealed class SimulatePathsConsumer(StepRunner runner) : StepConsumer<SimulatePaths>(runner)
{
    protected override async Task Do(SimulatePaths command, Step step)
    {
        var basis = await step.Load(Artifacts.Basis(command.Basis));
        var measures = await step.Load(Artifacts.PathMeasures(command.Basis));
        var paths = basis.Paths(RateWindow.Union(measures.Select(one => one.Measure.Window(basis.Domain))));
        var valuers = Array.ConvertAll(measures, one => one.Measure.Valuer());
        var values = Array.ConvertAll(measures, _ => new List<double>(command.Paths));
        foreach (var scenario in step.Scenarios(paths.Simulate, command.Basis, command.FirstPath, command.Paths))
        {
            for (var i = 0; i < valuers.Length; i++)
                values[i].Add(valuers[i](scenario));
        }

        await step.SaveBatch(command.StepId, command.FirstPath, command.Paths, [.. measures.Select(one => one.ResultPath)], Array.ConvertAll(values, all => all.ToArray()));
    }
}
