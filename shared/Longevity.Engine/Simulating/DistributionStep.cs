using Longevity.Actuarial.Numerics;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Keys;
using Longevity.Studies.Results;
using Longevity.Studies.Stresses;

namespace Longevity.Engine.Simulating;

/// <summary>Joins a basis's run-off batches into the distribution of each measure.</summary>
internal static class DistributionStep
{
    public static StepOutput Do(SummarisePaths command, StepInputs inputs)
    {
        var output = new StepOutput();
        var simulation = inputs.Study.Simulation ?? throw new InvalidOperationException("The study has no simulation.");
        var batches = command.Needs.Where(step => StepCommand.StageOf(step) == StepCommand.Simulate);
        var paths = new JoinedPaths(batches, inputs, output, inputs.Study.Bases[command.Basis].Place);
        foreach (
            var (measure, values) in inputs
                .Get(Artifacts.PathMeasures(command.Basis, PathSet.RunOff))
                .Zip(paths.Measures())
        )
        {
            var sample = values.Sample();
            output.Add(
                measure.Valued.Distribution,
                Simulated.Of(sample, simulation.Quantiles) with
                {
                    FailedRefits = paths.FailedPaths,
                }
            );
            WarnIfOutOfReach(output, sample.Count + paths.FailedPaths, simulation);
            if (measure.Valued is not { IsFund: true, IsTrendOnly: false } fund)
                continue;
            new ConfidenceLevels(inputs, output, measure, sample).Add();
            if (simulation.Precision is not null)
                WarnIfImprecise(output, $"'{fund.Name}' on '{fund.Basis}'", sample, measure.Central, simulation);
        }

        return output;
    }

    private static void WarnIfOutOfReach(StepOutput output, int paths, SimulationSpec simulation)
    {
        var furthest = simulation
            .Quantiles.OrderByDescending(level => level.Value)
            .MaxBy(level => Sample.CountToReach(level.Value));
        if (furthest is null || paths >= Sample.CountToReach(furthest.Value))
            return;
        output.Warn(
            Subject.Entry("simulation"),
            "few-paths-in-tail",
            $"Fewer than {Sample.FewestInTail} of the {paths:N0} paths lie beyond the quantile "
                + $"{furthest.Text}, so that figure is rough and may be further out than its stated error allows. "
                + $"Raise 'paths' to {Sample.CountToReach(furthest.Value):N0}.",
            "paths"
        );
    }

    private static void WarnIfImprecise(
        StepOutput output,
        string subject,
        Sample sample,
        double bestEstimate,
        SimulationSpec simulation
    )
    {
        var level = simulation.Quantiles.Max(one => one.Value);
        var error = sample.StandardError(level) / Math.Abs(sample.Quantile(level) - bestEstimate);
        if (error > simulation.Precision)
        {
            output.Warn(
                Subject.Entry("simulation"),
                "precision-missed",
                $"After {sample.Count:N0} paths, the capital of {subject} has an error of {error:0.00%}, "
                    + "which misses the 'precision'. Raise 'paths' above that number.",
                "precision",
                "paths"
            );
        }
    }
}
