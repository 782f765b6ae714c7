namespace Longevity.Valuation;

internal sealed class ValueMeasuresConsumer(StepRunner runner) : StepConsumer<ValueMeasures>(runner)
{
    protected override async Task Do(ValueMeasures command, Step step)
    {
        var basis = await step.Load(Artifacts.Basis(command.Basis));
        var requests = new PathRequests(step, command.Basis, basis);
        foreach (var (section, name, spec) in step.Study.MeasuresOn(command.Basis))
        {
            LifeValues.Add(step, [section, name], spec, await step.Load(Artifacts.Measure(section, name)), basis, requests);
            step.Findings.Warn(HorizonWarnings.Of(step.Study, command.Basis, basis.Domain, spec.Life));
        }

        foreach (var (name, spec) in step.Study.ValuationsOn(command.Basis))
        {
            string[] path = ["valuations", name, "bases", command.Basis];
            var fund = await step.Load(Artifacts.Fund(name));
            var central = fund.CentralOn(basis);
            var value = fund.Value(central);
            step.Findings.Add(FundValues.Describe(fund, value, central), path);
            step.Findings.Warn(HorizonWarnings.Of(step.Study, command.Basis, basis.Domain, fund, value));
            var reduced = new Lazy<Measure>(() => fund.Reduce(central, value.Liability));
            requests.Add([.. path, spec.RandomLifetimes ? "simulated_trend_only" : "simulated"], value.Liability, () => reduced.Value);
            requests.AddNextYear(path, spec.Stresses, value.Liability, () => reduced.Value);
            if (spec.RandomLifetimes)
                requests.All.Add(new([.. path, "simulated"], new RandomLifetimes(fund, name)));
        }

        await requests.Save();
    }
}
