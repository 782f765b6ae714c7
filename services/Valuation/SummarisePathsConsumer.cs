using Longevity.Actuarial.Numerics;
using Longevity.Contracts;
using Longevity.Hosting;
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
            step.Findings.Add(
                Simulated.Of(sample, simulation.Quantiles) with
                {
                    FailedRefits = failed,
                },
                measure.ResultPath
            );
            if (simulation.Precision is { } wanted && measure.ResultPath is ["valuations", var fund, .., "simulated"])
            {
                WarnIfRough(
                    step,
                    $"'{fund}' on '{command.Basis}'",
                    sample,
                    simulation.Quantiles.Max(one => one.Value),
                    wanted
                );
            }
        }
    }

    private static void WarnIfRough(Step step, string subject, Sample sample, double level, double wanted)
    {
        var error = sample.StandardError(level) / Math.Abs(sample.Quantile(level) - sample.Mean);
        if (error > wanted)
        {
            step.Findings.Warn(
                $"simulation: After {sample.Count:N0} paths, the capital of {subject} has an error of {error:0.00%}, "
                    + "which misses the 'precision'. Raise 'paths' above that number."
            );
        }
    }
}
