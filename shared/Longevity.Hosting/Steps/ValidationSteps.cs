using Longevity.Actuarial;
using Longevity.Studies.Validations;

namespace Longevity.Hosting;

/// <summary>What the steps of a validation pack must do alike.</summary>
internal static class ValidationSteps
{
    public static ValidationSpec Validation(this Step step) =>
        step.Study.Validation ?? throw new InvalidOperationException("The study has no validation pack.");

    /// <summary>The years of data of each basis that is fitted again to fewer.</summary>
    public static async Task<Dictionary<string, YearRange>> LoadHistories(this Step step)
    {
        var histories = new Dictionary<string, YearRange>();
        foreach (var name in step.Study.WithAllBeneath(step.Validation().Basis))
        {
            if (step.Study.Bases[name].TrendData is { } data)
                histories[name] = data.YearsIn(await step.Load(Artifacts.Population(data.Population)));
        }

        return histories;
    }
}
