using Longevity.Hosting;
using Longevity.Stress.Hedges;

namespace Longevity.Stress;

internal static class StressService
{
    public static Service Definition { get; } =
        new(
            "stress",
            [
                typeof(ApplyStressesConsumer),
                typeof(SummariseNextYearConsumer),
                typeof(SummariseEstimatesConsumer),
                typeof(CalibrateStressConsumer),
                typeof(AssessHedgesConsumer),
            ]
        );
}
