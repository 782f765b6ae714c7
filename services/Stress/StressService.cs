using Longevity.Hosting;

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
            ]
        );
}
