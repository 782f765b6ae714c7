namespace Longevity.Valuation;

internal sealed class SummarisePathsConsumer(StepRunner runner) : StepConsumer<SummarisePaths>(runner)
{
    protected override async Task Do(SummarisePaths command, Step step)
    {
        var batches = new List<BatchValues>();
        foreach (var batch in command.Needs)
            batches.Add(await step.Load(Artifacts.Batch(batch)));
        var failed = batches.Sum(batch => batch.FailedPaths);
        step.ReportFailedRefits(step.Study.Bases[command.Basis].Place, failed, step.Study.Simulation?.Paths ?? 0);
        var levels = step.Study.Simulation?.Quantiles ?? [];
        foreach (var (index, measure) in (await step.Load(Artifacts.PathMeasures(command.Basis))).Index())
        {
            var sample = new Sample([.. batches.SelectMany(batch => batch.Values[index])]);
            step.Findings.Add(Simulated.Of(sample, levels) with { FailedRefits = failed }, measure.ResultPath);
        }
    }
}
