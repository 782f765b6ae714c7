using Longevity.Contracts;
using Longevity.Hosting;

namespace Longevity.Valuation;

internal sealed class ValueMeasuresConsumer(StepRunner runner) : StepConsumer<ValueMeasures>(runner)
{
    protected override async Task Do(ValueMeasures command, Step step)
    {
        var basis = await step.Load(Artifacts.Basis(command.Basis));
        var requests = new PathRequests(step, command.Basis, basis);
        foreach (var (section, name, spec) in step.Study.MeasuresOn(command.Basis))
        {
            LifeValues.Add(
                step,
                [section, name],
                spec,
                await step.Load(Artifacts.Measure(section, name)),
                basis,
                requests
            );
            await HorizonWarnings.Add(step, command.Basis, spec.Life);
        }

        var bestEstimates = new Dictionary<string, double>();
        foreach (var (name, _) in step.Study.ValuationsOn(command.Basis))
            bestEstimates[name] = await FundValues.Add(step, name, command.Basis, basis, requests);
        await new AlternativeEffects(step, command.Basis, basis, bestEstimates, requests).Add();
        await requests.Save();
    }
}
