using Longevity.Actuarial.Measures;
using Longevity.Contracts;
using Longevity.Hosting;
using Longevity.Studies.Bases;
using Longevity.Studies.Validations;

namespace Longevity.Fitting;

/// <summary>Fits the validated basis again with each choice in its recipe changed in turn.</summary>
internal sealed class ValueChoicesConsumer(StepRunner runner) : StepConsumer<ValueChoices>(runner)
{
    protected override async Task Do(ValueChoices command, Step step)
    {
        var subject = await step.Load(Artifacts.ValidatedMeasure);
        var (value, spread) = await Value(step, command.Basis, subject, changes: []);
        List<ChoiceEffect> effects = [new(command.Basis, Key: "", Stated: "", Instead: "", value, spread)];
        foreach (var name in step.Study.WithAllBeneath(command.Basis))
        {
            var spec = step.Study.Bases[name];
            foreach (var choice in spec.Choices(await step.LoadPopulations(spec)))
            {
                step.Cancel.ThrowIfCancellationRequested();
                (value, spread) = await Value(step, command.Basis, subject, new() { [name] = choice.Changed });
                effects.Add(new(name, choice.Key, choice.Stated, choice.Instead, value, spread));
            }
        }

        await step.Save(Artifacts.ChoiceEffects, [.. effects]);
    }

    private static async Task<(double? Value, double? Spread)> Value(
        Step step,
        string name,
        Measure subject,
        Dictionary<string, BasisSpec> changes
    )
    {
        try
        {
            var basis = await new ChangedBases(step, changes).Fit(name);
            var spread = basis.IsStochastic
                ? Spread.Of(
                    basis,
                    subject,
                    paths => paths.Simulate,
                    step.Study.PathOf(name, 0),
                    step.Study.PathsASecond(name)
                )
                : null;
            return (basis.Value(subject), spread);
        }
        catch (Exception error) when (BasisSteps.IsRefusal(error))
        {
            return (null, null);
        }
    }
}
