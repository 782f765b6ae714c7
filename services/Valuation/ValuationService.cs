using Longevity.Hosting;

namespace Longevity.Valuation;

internal static class ValuationService
{
    public static Service Definition { get; } =
        new(
            "valuation",
            [
                typeof(ValueMeasuresConsumer),
                typeof(CompareExperienceConsumer),
                typeof(SummarisePathsConsumer),
                typeof(ScoreBacktestConsumer),
                typeof(CompareBasesConsumer),
                typeof(SummariseValidationConsumer),
            ]
        );
}
