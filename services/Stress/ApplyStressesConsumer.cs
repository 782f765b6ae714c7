using Longevity.Actuarial.Stresses;
using Longevity.Contracts;
using Longevity.Hosting;
using Longevity.Studies.Measures;

namespace Longevity.Stress;

/// <summary>Every stress on a basis that needs no paths, and the risk margin.</summary>
internal sealed class ApplyStressesConsumer(StepRunner runner) : StepConsumer<ApplyStresses>(runner)
{
    protected override async Task Do(ApplyStresses command, Step step)
    {
        var basis = await step.Load(Artifacts.Basis(command.Basis));
        foreach (
            var (section, name, spec) in step.Study.MeasuresOn(command.Basis).Where(one => one.Spec.Stresses.Count > 0)
        )
        {
            var measure = await step.Load(Artifacts.Measure(section, name));
            foreach (var stress in spec.Stresses)
            {
                if ((await Resolve(step, stress))?.Value(measure, basis) is { } value)
                {
                    step.Findings.Add(
                        new StressedValue(value, value - basis.Value(measure)),
                        section,
                        name,
                        "stresses",
                        stress
                    );
                }
            }
        }

        foreach (
            var (name, _) in step
                .Study.ValuationsOn(command.Basis)
                .Where(one => one.Value.Stresses.Count > 0 || one.Value.RiskMargin is not null)
        )
        {
            await new FundStresses(step, name, command.Basis).Add(basis);
        }
    }

    /// <summary>Null for a stress that is not one change to the rates.</summary>
    internal static async Task<MortalityStress?> Resolve(Step step, string name)
    {
        var spec = step.Study.Stresses[name];
        var calibration = spec.NeededCalibration is null
            ? null
            : await step.Load(Artifacts.Calibration(spec.NeededCalibration));
        var basis = spec.NeededBasis is null ? null : await step.Load(Artifacts.Basis(spec.NeededBasis));
        var resolved = spec.Resolve(calibration, basis);
        if (resolved?.Parts is { } parts)
            step.Findings.Add(parts, "stresses", name);
        return resolved?.Stress;
    }
}
