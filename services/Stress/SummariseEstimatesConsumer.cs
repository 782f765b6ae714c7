using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Contracts;
using Longevity.Hosting;
using Longevity.Studies.Measures;
using Longevity.Studies.Stresses;
using MathNet.Numerics.Distributions;

namespace Longevity.Stress;

internal sealed class SummariseEstimatesConsumer(StepRunner runner) : StepConsumer<SummariseEstimates>(runner)
{
    protected override async Task Do(SummariseEstimates command, Step step)
    {
        var (samples, _) = await step.LoadSamples(command, step.Study.Bases[command.Basis].Place);
        var measures = await step.Load(Artifacts.EstimateMeasures(command.Basis, command.Draws));
        foreach (var (one, drawn) in measures.Zip(samples.Chunk(3)))
        {
            foreach (var name in one.Stresses)
                Report(step, name, one, estimates: drawn[0], trend: drawn[1], together: drawn[2]);
        }
    }

    private static void Report(
        Step step,
        string name,
        SampledMeasure one,
        Sample estimates,
        Sample trend,
        Sample together
    )
    {
        var spec = (SampledSpec)step.Study.Stresses[name];
        string[] path = [.. one.ResultPath, "stresses", name];
        SummariseNextYearConsumer.WarnIfRough(step, spec, estimates);
        if (one.LifetimeStandardDeviation is not { } chance)
        {
            // Longer lives lower a conversion rate, so its risk is in the lower tail.
            var value = estimates.Quantile(one.Measure is ConversionRate ? 1 - spec.Level : spec.Level);
            step.Findings.Add(new StressedValue(value, value - one.Central), path);
            return;
        }

        var own = Source(estimates);
        var lifetimes = new RiskSource(Normal.InvCDF(0, 1, spec.Level) * chance, chance, StandardError: 0);
        var hasTrend = trend.Quantile(1) > trend.Quantile(0);
        var sources = new RiskSources(
            spec.Level,
            estimates.Count,
            hasTrend ? Source(trend) : null,
            own,
            lifetimes,
            Source(together)
        );
        step.Findings.Add(
            new StressedLiability(one.Central + own.Capital, own.Capital, spec.Description) { Sources = sources },
            path
        );

        RiskSource Source(Sample sample) =>
            new(sample.Quantile(spec.Level) - one.Central, sample.StandardDeviation, sample.StandardError(spec.Level));
    }
}
