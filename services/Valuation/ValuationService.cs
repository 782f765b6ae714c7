using Longevity.Contracts;
using Longevity.Hosting;

namespace Longevity.Valuation;

/// <summary>Gives central values, and summarises the run-off, backtests, changes and the validation pack.</summary>
internal static class ValuationService
{
    public static Service Definition { get; } =
        new(
            "valuation",
            [
                typeof(StepConsumer<ValueMeasures>),
                typeof(StepConsumer<CompareExperience>),
                typeof(StepConsumer<SummarisePaths>),
                typeof(StepConsumer<ScoreBacktest>),
                typeof(StepConsumer<ValueEarlierMembers>),
                typeof(StepConsumer<ValueLaterMembers>),
                typeof(StepConsumer<ExplainChange>),
                typeof(StepConsumer<PrepareFunding>),
                typeof(StepConsumer<SummariseFunding>),
                typeof(StepConsumer<PrepareExport>),
                typeof(StepConsumer<SummariseExport>),
                typeof(StepConsumer<CompareBases>),
                typeof(StepConsumer<SummariseValidation>),
            ]
        );
}
