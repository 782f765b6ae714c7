using Longevity.Contracts;
using Longevity.Engine.Backtesting;
using Longevity.Engine.Changing;
using Longevity.Engine.Data;
using Longevity.Engine.Exporting;
using Longevity.Engine.Fitting;
using Longevity.Engine.Funding;
using Longevity.Engine.Gathering;
using Longevity.Engine.Hedging;
using Longevity.Engine.Reading;
using Longevity.Engine.Simulating;
using Longevity.Engine.Stressing;
using Longevity.Engine.Validating;
using Longevity.Engine.Valuing;

namespace Longevity.Engine.Running;

/// <summary>The one way in to every calculation of a run, wherever it runs.</summary>
internal static class Steps
{
    /// <summary>The same command on the same inputs gives the same output.</summary>
    /// <param name="keepPart">Takes members and scenarios as they are read, since they may be too many to return.</param>
    public static StepOutput Do(StepCommand command, StepInputs inputs, Action<KeptArtifact> keepPart) =>
        command switch
        {
            IngestStudy => ReadStep.Do(inputs, keepPart),
            FitBasis step => FitStep.Do(step, inputs),
            ValueMeasures step => ValuationStep.Do(step, inputs),
            CompareExperience step => ExperienceStep.Do(step, inputs),
            SimulateBatch step => PathBatch.Do(step, inputs),
            SimulateFans step => FansStep.Do(step, inputs),
            SummarisePaths step => DistributionStep.Do(step, inputs),
            ResolveStresses => StressStep.Resolve(inputs),
            ApplyStresses step => StressStep.Apply(step, inputs),
            SummariseStress step => SampledStressStep.Do(step, inputs),
            SimulateBenchmarks step => BenchmarkBatchStep.Do(step, inputs),
            CalibrateStress step => CalibrationStep.Do(step, inputs),
            SimulateBacktest step => BacktestBatchStep.Do(step, inputs),
            ScoreBacktest step => BacktestScoreStep.Do(step, inputs),
            AssessHedges step => HedgeStep.Do(step, inputs),
            ValueEarlierMembers step => ChangeSteps.ValueEarlier(step, inputs),
            ValueLaterMembers step => ChangeSteps.ValueLater(step, inputs),
            ExplainChange step => ChangeSteps.Explain(step, inputs),
            PrepareFunding step => FundingPreparation.Do(step, inputs),
            SimulateFunding step => FundingBatchStep.Do(step, inputs),
            SummariseFunding step => FundingSummary.Do(step, inputs),
            PrepareExport step => ExportSteps.Prepare(step, inputs),
            ExportPaths step => ExportSteps.Simulate(step, inputs),
            SummariseExport step => ExportSteps.Summarise(step, inputs),
            CompareBases => ComparisonStep.Do(inputs),
            ValueChoices step => ChoicesStep.Do(step, inputs),
            ReplayYear step => ReplayStep.Do(step, inputs),
            SummariseValidation => PackStep.Do(inputs),
            WriteResults step => ResultsStep.Do(step, inputs),
            _ => throw new NotSupportedException($"There is no step for {command.GetType().Name}."),
        };
}
