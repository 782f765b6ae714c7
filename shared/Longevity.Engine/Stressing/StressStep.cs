using Longevity.Actuarial.Stresses;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Studies.Documents;

namespace Longevity.Engine.Stressing;

/// <summary>The stresses that need no paths, and the risk margin.</summary>
internal static class StressStep
{
    /// <summary>Turns each stress that the study uses into its change to the rates, once for all bases and hedges.</summary>
    public static StepOutput Resolve(StepInputs inputs)
    {
        var output = new StepOutput();
        var changes = new Dictionary<string, MortalityStress>();
        foreach (var name in inputs.Study.StressesUsed())
        {
            var spec = inputs.Study.Stresses[name];
            var calibration = spec.NeededCalibration is { } calibrated
                ? inputs.Get(Artifacts.Calibration(calibrated))
                : null;
            var basis = spec.NeededBasis is { } needed ? inputs.Basis(needed) : null;
            if (spec.Resolve(calibration, basis) is not { } resolved)
                continue;
            changes[name] = resolved.Stress;
            if (resolved.Parts is { } parts)
                output.Add(ResultFields.DanishStress(name), parts);
        }

        output.Keep(Artifacts.Stresses, new(changes));
        return output;
    }

    /// <summary>Applies them to everything on one basis.</summary>
    public static StepOutput Apply(ApplyStresses command, StepInputs inputs)
    {
        var output = new StepOutput();
        var basis = inputs.Basis(command.Basis);
        var resolved = inputs.Get(Artifacts.Stresses);
        foreach (
            var (section, name, spec) in inputs
                .Study.MeasuresOn(command.Basis)
                .Where(one => one.Spec.Stresses.Count > 0)
        )
        {
            var measure = inputs.Get(Artifacts.Measure(section, name));
            var valued = new Valued(section, name, command.Basis);
            foreach (var (stress, change) in resolved.Among(spec.Stresses))
            {
                var value = change.Value(measure, basis);
                output.Add(valued.ValueUnder(stress), new(value, value - basis.Value(measure)));
            }
        }

        foreach (var (name, spec) in inputs.Study.ValuationsOn(command.Basis))
        {
            if (spec.Stresses.Count > 0 || spec.NeedsFutureCapital)
                new FundStresses(inputs, output, Valued.Fund(name, command.Basis), resolved).Add();
        }

        return output;
    }
}
