namespace Longevity.Stress;

public static class StressService
{
    public static Service Definition { get; } = new("stress", [typeof(ApplyStressesConsumer)]);
}

internal sealed class ApplyStressesConsumer(StepRunner runner) : StepConsumer<ApplyStresses>(runner)
{
    protected override async Task Do(ApplyStresses command, Step step)
    {
        var basis = await step.Load(Artifacts.Basis(command.Basis));
        foreach (var (section, name, spec) in step.Study.MeasuresOn(command.Basis).Where(one => one.Spec.Stresses.Count > 0))
        {
            var measure = await step.Load(Artifacts.Measure(section, name));
            var central = basis.Central(measure.Window(basis.Domain).Years.Last, measure.Life.Year);
            foreach (var stress in spec.Stresses)
            {
                var value = measure.Value(step.Study.Stresses[stress].Stress.Apply(central));
                step.Findings.Add(new StressedValue(value, value - measure.Value(central)), section, name, "stresses", stress);
            }
        }

        foreach (var (name, spec) in step.Study.ValuationsOn(command.Basis).Where(one => one.Value.Stresses.Count > 0))
        {
            var fund = await step.Load(Artifacts.Fund(name));
            var central = fund.CentralOn(basis);
            var unstressed = fund.Value(central);
            foreach (var stressName in spec.Stresses)
            {
                var stress = step.Study.Stresses[stressName].Stress;
                var capital = stress.Capital(unstressed.ByMember, fund.Value(stress.Apply(central)).ByMember);
                step.Findings.Add(new StressedLiability(unstressed.Liability + capital, capital), "valuations", name, "bases", command.Basis, "stresses", stressName);
            }
        }
    }
}
