using Longevity.Actuarial.Danish;
using Longevity.Actuarial.Numerics;
using Longevity.Contracts;
using Longevity.Formats;
using Longevity.Hosting;

namespace Longevity.Simulation;

/// <summary>A batch's values are the life expectancies by sex, then by age.</summary>
internal sealed class SimulateBenchmarksConsumer(StepRunner runner) : StepConsumer<SimulateBenchmarks>(runner)
{
    protected override async Task Do(SimulateBenchmarks command, Step step)
    {
        var spec = step.Study.Calibrations[command.Calibration];
        var data = await step.LoadBenchmarkData(spec);
        var bySex = data.Select(sex =>
                spec.Place.Blame(() => new BenchmarkUpdates(sex.Key, sex.Value, spec.Convention), sex.Key)
            )
            .ToList();
        var expectancies = new double[bySex.Count * BenchmarkUpdates.Ages];
        var values = Array.ConvertAll(expectancies, _ => new List<double>(command.Paths));
        foreach (var path in step.Scenarios(Simulate, spec.Benchmark, command.FirstPath, command.Paths))
        {
            for (var i = 0; i < path.Length; i++)
                values[i].Add(path[i]);
        }

        await step.SaveBatch(command.StepId, command.FirstPath, command.Paths, measures: [], values);

        // Null if the benchmark of either sex cannot be built.
        double[]? Simulate(PathSeed seed)
        {
            foreach (var (index, updates) in bySex.Index())
            {
                if (!updates.Simulate(seed, expectancies.AsSpan(index * BenchmarkUpdates.Ages, BenchmarkUpdates.Ages)))
                    return null;
            }

            return expectancies;
        }
    }
}
