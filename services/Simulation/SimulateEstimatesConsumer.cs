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
        var underlyings = await UnderlyingValues.Load(step, command.Basis, basis.Domain, index => index.Simulate);
        var windows = measures.Select(one => one.Measure.Window(basis.Domain)).Concat(underlyings.Windows);
        var paths = basis.Paths(RateWindow.Union(windows));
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
            underlyings.Keep();
        }

        var columns =
            from measure in measures
            from risks in Drawn
            select BatchValues.Column(risks == Risks.Level ? measure.ResultPath : [.. measure.ResultPath, $"{risks}"]);
        await step.SaveBatch(
            command.StepId,
            command.FirstPath,
            command.Paths,
            [],
            [.. values, .. underlyings.Values],
            [.. columns, .. underlyings.Names]
        );

        double[]? Value(PathSeed seed)
        {
            foreach (var (kind, risks) in Drawn.Index())
            {
                if (paths.Simulate(seed with { Risks = risks }) is not { } scenario)
                    return null;
                if (risks == Risks.Level && !underlyings.Value(seed with { Risks = risks }, scenario))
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
