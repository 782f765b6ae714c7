using Longevity.Actuarial;
using Longevity.Engine.Data;
using Longevity.Studies.Bases;
using Longevity.Studies.Validations;

namespace Longevity.Engine.Validating;

/// <summary>What the steps of a validation pack must do alike.</summary>
internal static class ValidationSteps
{
    public static ValidationSpec Validation(this StepInputs inputs) =>
        inputs.Study.Validation ?? throw new InvalidOperationException("The study has no validation pack.");

    /// <summary>The years of data of each basis that is fitted again to fewer.</summary>
    public static Dictionary<string, YearRange> Histories(this StepInputs inputs)
    {
        var histories = new Dictionary<string, YearRange>();
        foreach (var name in inputs.Study.WithAllBeneath(inputs.Validation().Basis))
        {
            if (inputs.Study.Bases[name] is FittedBasisSpec { Data: var data })
                histories[name] = data.YearsIn(inputs.Population(data.Population));
        }

        return histories;
    }
}
