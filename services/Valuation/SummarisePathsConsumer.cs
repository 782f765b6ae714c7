using Longevity.Actuarial.Numerics;
using Longevity.Contracts;
using Longevity.Hosting;
using Longevity.Studies.Keys;
using Longevity.Studies.Results;

namespace Longevity.Valuation;

internal sealed class SummarisePathsConsumer(StepRunner runner) : StepConsumer<SummarisePaths>(runner)
{
    protected override async Task Do(SummarisePaths command, Step step)
    {
        var simulation = step.Study.Simulation ?? throw new InvalidOperationException("The study has no simulation.");
        var (samples, failed) = await step.LoadSamples(command, step.Study.Bases[command.Basis].Place);
        foreach (var (measure, sample) in (await step.Load(Artifacts.PathMeasures(command.Basis))).Zip(samples))
        {
            var simulated = Simulated.Of(sample, simulation.Quantiles) with { FailedRefits = failed };
            step.Findings.Add(simulated, measure.ResultPath);
            WarnIfOutOfReach(step, sample.Count + failed, simulation);
            if (simulation.Precision is not null && measure.ResultPath is ["valuations", var fund, .., "simulated"])
            {
                var bestEstimate = (await step.Load(Artifacts.Basis(command.Basis))).Value(measure.Measure);
                WarnIfImprecise(step, $"'{fund}' on '{command.Basis}'", sample, bestEstimate, simulation);
            }
        }
    }

    private static void WarnIfOutOfReach(Step step, int paths, SimulationSpec simulation)
    {
        var furthest = simulation
            .Quantiles.OrderByDescending(level => level.Value)
            .MaxBy(level => Sample.CountToReach(level.Value));
        if (furthest is null || paths >= Sample.CountToReach(furthest.Value))
            return;
        step.Findings.Warn(
            $"simulation: Fewer than {Sample.FewestInTail} of the {paths:N0} paths lie beyond the quantile "
                + $"{furthest.Text}, so that figure is rough and may be further out than its stated error allows. "
                + $"Raise 'paths' to {Sample.CountToReach(furthest.Value):N0}."
        );
    }

    private static void WarnIfImprecise(
        Step step,
        string subject,
        Sample sample,
        double bestEstimate,
        SimulationSpec simulation
    )
    {
        var level = simulation.Quantiles.Max(one => one.Value);
        var error = sample.StandardError(level) / Math.Abs(sample.Quantile(level) - bestEstimate);
        if (error > simulation.Precision)
        {
            step.Findings.Warn(
                $"simulation: After {sample.Count:N0} paths, the capital of {subject} has an error of {error:0.00%}, "
                    + "which misses the 'precision'. Raise 'paths' above that number."
            );
        }
    }
}
