using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Engine.Data;
using Longevity.Studies.Stresses;
using MathNet.Numerics.Distributions;

namespace Longevity.Engine.Stressing;

/// <summary>The capital against error in a fund's own mortality, and for a fund each other risk beside it.</summary>
internal static class MisEstimationCapital
{
    public static void Add(string name, SampledSpec spec, PathMeasure measure, MeasureValues values, StepOutput output)
    {
        var estimates = values.Sample();
        if (!measure.Valued.IsFund)
        {
            // Longer lives lower a conversion rate, so its risk is in the lower tail.
            var value = estimates.Quantile(measure.Measure is ConversionRate ? 1 - spec.Level : spec.Level);
            output.Add(measure.Valued.ValueUnder(name), new(value, value - measure.Central));
            return;
        }

        var own = Source(estimates);
        var trend = values.Sample(values.OfTrend);
        var hasTrend = trend.Quantile(1) > trend.Quantile(0);
        var lifetimeDeviation = measure.LifetimeStandardDeviation ?? 0;
        var lifetimes = new RiskSource(
            Normal.InvCDF(0, 1, spec.Level) * lifetimeDeviation,
            lifetimeDeviation,
            StandardError: 0
        );
        var sources = new RiskSources(
            spec.Level,
            estimates.Count,
            hasTrend ? Source(trend) : null,
            own,
            lifetimes,
            Source(values.Sample(values.OfAllRisks))
        );
        output.Add(
            measure.Valued.LiabilityUnder(name),
            new(measure.Central + own.Capital, own.Capital, spec.Description) { Sources = sources }
        );

        RiskSource Source(Sample sample) =>
            new(
                sample.Quantile(spec.Level) - measure.Central,
                sample.StandardDeviation,
                sample.StandardError(spec.Level)
            );
    }
}
