using Longevity.Contracts;
using Longevity.Hosting;
using Longevity.Studies.Results;

namespace Longevity.Valuation;

internal sealed class SummarisePathsConsumer(StepRunner runner) : StepConsumer<SummarisePaths>(runner)
{
    protected override async Task Do(SummarisePaths command, Step step)
    {
        var simulation = step.Study.Simulation ?? throw new InvalidOperationException("The study has no simulation.");
        var (samples, failed) = await step.LoadSamples(
            command,
            step.Study.Bases[command.Basis].Place,
            simulation.Paths
        );
        foreach (var (measure, sample) in (await step.Load(Artifacts.PathMeasures(command.Basis))).Zip(samples))
        {
            step.Findings.Add(
                Simulated.Of(sample, simulation.Quantiles) with
                {
                    FailedRefits = failed,
                },
                measure.ResultPath
            );
        }
    }
}
