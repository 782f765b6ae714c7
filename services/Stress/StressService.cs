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
                Service.Consumer<StepConsumer<ResolveStresses>>(),
                Service.Consumer<StepConsumer<ApplyStresses>>(),
                Service.Consumer<StepConsumer<SummariseStress>>(),
                Service.Consumer<StepConsumer<CalibrateStress>>(),
                Service.Consumer<StepConsumer<AssessHedges>>(),
            ]
        );
}
