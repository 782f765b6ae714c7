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
            await FundStresses.Add(step, name, command.Basis, basis);
        }
    }

    /// <summary>Null for a stress that is not one change to the rates.</summary>
    internal static async Task<MortalityStress?> Resolve(Step step, string name)
    {
        if (step.Study.Stresses[name] is not DanishStressSpec spec)
            return (step.Study.Stresses[name] as FixedStressSpec)?.Stress;
        double[] systematic = spec.Calibration is null
            ? [spec.Level, spec.Trend]
            : await step.Load(Artifacts.Calibration(spec.Calibration));
        var record = spec.Company is null
            ? null
            : ((DanishCompany)await step.Load(Artifacts.Basis(spec.Company))).Record();
        var poisson = spec.Poisson(record);
        var observed = record?.Observed.Sum();
        step.Findings.Add(
            new DanishStressResult(
                systematic[0],
                systematic[1],
                poisson,
                record?.TotalExpected ?? (spec.Method == PoissonMethod.Expected ? spec.Deaths : null),
                observed ?? (spec.Method == PoissonMethod.Observed ? spec.Deaths : null),
                record is not null && observed > 0
                    ? PoissonStress.ChanceThatObservedIsWorse(
                        record.TotalExpected,
                        observed.Value / record.TotalExpected
                    )
                    : null
            ),
            "stresses",
            name
        );
        return new() { IntensityFactor = (1 - systematic[0]) * (1 - poisson), ImprovementFactor = 1 + systematic[1] };
    }
}
