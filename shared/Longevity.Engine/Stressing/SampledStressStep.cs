using Longevity.Actuarial.Numerics;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Studies.Stresses;

namespace Longevity.Engine.Stressing;

/// <summary>Turns one set of paths into the capital of each stress that asked for it.</summary>
internal static class SampledStressStep
{
    public static StepOutput Do(SummariseStress command, StepInputs inputs)
    {
        var output = new StepOutput();
        var study = inputs.Study;
        var set = study.PathSetOf(command.Stress);
        var paths = new JoinedPaths(command.Needs, inputs, output, study.Bases[command.Basis].Place);
        var oneYear = set.Kind == PathKind.NextYear ? new OneYearCapital(inputs, output, command.Basis) : null;
        foreach (var (measure, values) in inputs.Get(Artifacts.PathMeasures(command.Basis, set)).Zip(paths.Measures()))
        {
            var sample = values.Sample();
            foreach (var name in measure.Stresses)
            {
                var spec = (SampledSpec)study.Stresses[name];
                WarnIfRough(spec, sample, output);
                if (oneYear is null)
                    MisEstimationCapital.Add(name, spec, measure, values, output);
                else
                    oneYear.Add(name, spec, measure, sample, paths.FailedPaths);
            }
        }

        oneYear?.WarnOfGaps();
        return output;
    }

    private static void WarnIfRough(SampledSpec spec, Sample sample, StepOutput output)
    {
        if (sample.Count < Sample.CountToReach(spec.Level))
        {
            output.Warn(
                spec.Place.Subject,
                "few-paths-in-tail",
                $"Fewer than {Sample.FewestInTail} of the {sample.Count:N0} paths lie beyond the level, so the figure is rough. Raise 'paths'.",
                "paths"
            );
        }
    }
}
