using Longevity.Actuarial.Measures;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Studies.Bases;
using Longevity.Studies.Validations;

namespace Longevity.Engine.Validating;

/// <summary>Fits the validated basis again with each choice in its recipe changed in turn.</summary>
internal static class ChoicesStep
{
    public static StepOutput Do(ValueChoices command, StepInputs inputs)
    {
        var output = new StepOutput();
        var subject = inputs.Get(Artifacts.ValidatedMeasure);
        var (value, spread) = Value(inputs, command.Basis, subject, changes: []);
        List<ChoiceEffect> effects = [new(command.Basis, Key: "", Stated: "", Instead: "", value, spread)];
        foreach (var name in inputs.Study.WithAllBeneath(command.Basis))
        {
            var spec = inputs.Study.Bases[name];
            foreach (var choice in spec.Choices(inputs.Populations(spec)))
            {
                inputs.Cancel.ThrowIfCancellationRequested();
                (value, spread) = Value(inputs, command.Basis, subject, new() { [name] = choice.Changed });
                effects.Add(new(name, choice.Key, choice.Stated, choice.Instead, value, spread));
            }
        }

        output.Keep(Artifacts.ChoiceEffects, [.. effects]);
        return output;
    }

    private static (double? Value, double? Spread) Value(
        StepInputs inputs,
        string name,
        Measure subject,
        Dictionary<string, BasisSpec> changes
    )
    {
        try
        {
            var basis = new ChangedBases(inputs, changes).Fit(name);
            var spread = basis.IsStochastic
                ? Spread.Of(
                    basis,
                    subject,
                    paths => paths.Simulate,
                    inputs.Study.PathOf(name, 0),
                    inputs.Study.PathsASecond(name)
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
