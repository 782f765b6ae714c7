using Longevity.Contracts;
using Longevity.Hosting;

namespace Longevity.Stress;

/// <summary>Finds capital, before and after hedges.</summary>
internal static class StressService
{
    public static Service Definition { get; } =
        new(
            "stress",
            [
                typeof(StepConsumer<ResolveStresses>),
                typeof(StepConsumer<ApplyStresses>),
                typeof(StepConsumer<SummariseStress>),
                typeof(StepConsumer<CalibrateStress>),
                typeof(StepConsumer<AssessHedges>),
            ]
        );
}
