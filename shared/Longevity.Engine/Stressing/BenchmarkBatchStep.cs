using Longevity.Actuarial.Danish;
using Longevity.Actuarial.Numerics;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Formats;

namespace Longevity.Engine.Stressing;

/// <summary>One batch of next year's Danish benchmarks.</summary>
internal static class BenchmarkBatchStep
{
    public static StepOutput Do(SimulateBenchmarks command, StepInputs inputs)
    {
        var output = new StepOutput { PathsSimulated = command.Paths };
        var spec = inputs.Study.Calibrations[command.Calibration];
        var data = spec.Data(inputs.Study.Bases, inputs.Populations(inputs.Study.Bases[spec.Benchmark]));
        var bySex = data.Select(sex =>
                spec.Place.Blame(() => new BenchmarkUpdates(sex.Key, sex.Value, spec.Convention), sex.Key)
            )
            .ToList();
        var expectancies = new double[bySex.Count * BenchmarkUpdates.Ages];
        var values = Array.ConvertAll(expectancies, _ => new List<double>(command.Paths));
        foreach (
            var path in inputs
                .Seeds(spec.Benchmark, command.FirstPath, command.Paths)
                .Select(Simulate)
                .OfType<double[]>()
        )
        {
            for (var i = 0; i < path.Length; i++)
                values[i].Add(path[i]);
        }

        var batch = new BenchmarkBatch(
            Array.ConvertAll(values, ofAge => ofAge.ToArray()),
            command.Paths - values[0].Count
        );
        output.Keep(Artifacts.BenchmarkBatch(command.StepId), batch);
        return output;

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
