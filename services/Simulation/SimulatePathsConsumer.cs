namespace Longevity.Simulation;

internal sealed class SimulatePathsConsumer(StepRunner runner) : StepConsumer<SimulatePaths>(runner)
{
    protected override async Task Do(SimulatePaths command, Step step)
    {
        var basis = await step.Load(Artifacts.Basis(command.Basis));
        var measures = await step.Load(Artifacts.PathMeasures(command.Basis));
        var paths = basis.Paths(RateWindow.Union(measures.Select(one => one.Measure.Window(basis.Domain))));
        var valuers = Array.ConvertAll(measures, one => one.Measure.Valuer());
        var values = Array.ConvertAll(measures, _ => new double[command.Paths]);
        var kept = 0;
        for (var path = command.FirstPath; path < command.FirstPath + command.Paths; path++)
        {
            step.Cancel.ThrowIfCancellationRequested();
            if (paths.Simulate(step.Study.PathOf(command.Basis, path)) is not { } scenario)
                continue;
            for (var i = 0; i < valuers.Length; i++)
                values[i][kept] = valuers[i](scenario);
            kept++;
        }

        await step.SaveBatch(command.StepId, command.FirstPath, command.Paths, [.. measures.Select(one => one.ResultPath)], Array.ConvertAll(values, all => all[..kept]));
    }
}
