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
                Service.Consumer<StepConsumer<ValueMeasures>>(),
                Service.Consumer<StepConsumer<CompareExperience>>(),
                Service.Consumer<StepConsumer<SummarisePaths>>(),
                Service.Consumer<StepConsumer<ScoreBacktest>>(),
                Service.Consumer<StepConsumer<ValueEarlierMembers>>(),
                Service.Consumer<StepConsumer<ValueLaterMembers>>(),
                Service.Consumer<StepConsumer<ExplainChange>>(),
                Service.Consumer<StepConsumer<PrepareFunding>>(),
                Service.Consumer<StepConsumer<SummariseFunding>>(),
                Service.Consumer<StepConsumer<PrepareExport>>(),
                Service.Consumer<StepConsumer<SummariseExport>>(),
                Service.Consumer<StepConsumer<CompareBases>>(),
                Service.Consumer<StepConsumer<SummariseValidation>>(),
            ]
        );
}
