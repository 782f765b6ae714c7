namespace Longevity.Valuation;

internal sealed class ValueMeasuresConsumer(StepRunner runner) : StepConsumer<ValueMeasures>(runner)
{
    protected override async Task Do(ValueMeasures command, Step step)
    {
        var basis = await step.Load(Artifacts.Basis(command.Basis));
        var forPaths = new List<PathMeasure>();
        foreach (var (section, name, spec) in step.Study.MeasuresOn(command.Basis))
        {
            var measure = spec.ToMeasure();
            step.Findings.Add(new MeasureResult(command.Basis, basis.Value(measure)), section, name);
            step.Findings.Warn(HorizonWarnings.Of(step.Study, command.Basis, basis.Domain, spec.Life));
            forPaths.Add(new([section, name], measure));
        }

        foreach (var (name, _) in step.Study.ValuationsOn(command.Basis))
        {
            string[] path = ["valuations", name, "bases", command.Basis];
            var fund = await step.Load(Artifacts.Fund(name));
            var central = basis.Central(fund.LastYear(basis.Domain));
            var value = fund.Value(central);
            step.Findings.Add(new LiabilityResult(value.Liability, value.CashFlows), path);
            step.Findings.Warn(HorizonWarnings.Of(step.Study, command.Basis, basis.Domain, fund, value));
            if (step.Study.Simulation is not null)
                forPaths.Add(new(path, fund.Reduce(central, value.Liability)));
        }

        await step.Save(Artifacts.PathMeasures(command.Basis), [.. forPaths]);
    }
}
