using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;
using Longevity.Contracts;
using Longevity.Hosting;

namespace Longevity.Simulation;

/// <summary>
/// Gives each measure three values on a path: with the estimates drawn, with the trend drawn, and with both and the
/// members' own chance.
/// </summary>
internal sealed class SimulateEstimatesConsumer(StepRunner runner) : StepConsumer<SimulateEstimates>(runner)
{
    private static readonly Risks[] Drawn = [Risks.Level, Risks.Trend, Risks.Level | Risks.Trend];

    protected override async Task Do(SimulateEstimates command, Step step)
    {
        var measures = await step.Load(Artifacts.EstimateMeasures(command.Basis, command.Draws));
        var basis = await step.Load(Artifacts.Basis(command.Basis));
        var paths = basis.Paths(RateWindow.Union(measures.Select(one => one.Measure.Window(basis.Domain))));
        var valuers = Array.ConvertAll(measures, one => one.Measure.Valuer());
        List<double>[] values =
        [
            .. Enumerable.Range(0, Drawn.Length * measures.Length).Select(_ => new List<double>()),
        ];
        var row = new double[values.Length];
        foreach (var drawn in step.Scenarios(Value, command.Basis, command.FirstPath, command.Paths))
        {
            for (var i = 0; i < values.Length; i++)
                values[i].Add(drawn[i]);
        }

        await step.SaveBatch(command.StepId, command.FirstPath, command.Paths, [], values);

        double[]? Value(PathSeed seed)
        {
            foreach (var (kind, risks) in Drawn.Index())
            {
                if (paths.Simulate(seed with { Risks = risks }) is not { } scenario)
                    return null;
                for (var i = 0; i < valuers.Length; i++)
                    row[(i * Drawn.Length) + kind] = valuers[i](scenario);
            }

            var chance = seed.Stream("lifetimes").Normal();
            for (var i = 0; i < measures.Length; i++)
                row[((i + 1) * Drawn.Length) - 1] += chance * (measures[i].LifetimeStandardDeviation ?? 0);
            return row;
        }
    }
}
