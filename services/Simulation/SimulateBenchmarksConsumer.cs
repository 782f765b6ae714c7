namespace Longevity.Simulation;

/// <summary>A batch's values are the life expectancies by sex, then by age.</summary>
internal sealed class SimulateBenchmarksConsumer(StepRunner runner) : StepConsumer<SimulateBenchmarks>(runner)
{
    protected override async Task Do(SimulateBenchmarks command, Step step)
    {
        var spec = step.Study.Calibrations[command.Calibration];
        var updates = (await step.Load(Artifacts.BenchmarkData(spec.Benchmark)))
            .Select(pair =>
                spec.Place.Blame(() => new BenchmarkUpdates(pair.Key, pair.Value, spec.Convention), pair.Key)
            )
            .ToList();
        var expectancies = new double[updates.Count * BenchmarkUpdates.Ages];
        var values = Array.ConvertAll(expectancies, _ => new List<double>(command.Paths));
        foreach (var path in step.Scenarios(Simulate, spec.Benchmark, command.FirstPath, command.Paths))
        {
            for (var i = 0; i < path.Length; i++)
                values[i].Add(path[i]);
        }

        await step.SaveBatch(command.StepId, command.FirstPath, command.Paths, measures: [], values);

        double[]? Simulate(PathSeed seed) =>
            updates
                .Index()
                .All(sex =>
                    sex.Item.Simulate(
                        seed,
                        expectancies.AsSpan(sex.Index * BenchmarkUpdates.Ages, BenchmarkUpdates.Ages)
                    )
                )
                ? expectancies
                : null;
    }
}
