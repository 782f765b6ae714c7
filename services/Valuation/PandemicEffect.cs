using Longevity.Actuarial.Bases;
using Longevity.Hosting;
using Longevity.Studies.Exhibits;

namespace Longevity.Valuation;

/// <summary>Says what the pandemic's years do to the figures on a basis that gives them full weight.</summary>
internal static class PandemicEffect
{
    /// <summary>For each fund on the basis, or failing that its first measure.</summary>
    /// <param name="bestEstimates">By valuation.</param>
    public static async Task Add(Step step, string name, Basis basis, Dictionary<string, double> bestEstimates)
    {
        if (await step.LoadIfStored(Artifacts.WithoutPandemic(name)) is not { } calmer)
            return;
        foreach (var (valuation, bestEstimate) in bestEstimates)
        {
            // A factor's value may have been met only in those years.
            var terms = (await step.Load(Artifacts.Fund(valuation))).Terms;
            if (calmer.CentralForLives(terms.Date.Year, terms.Date.Year).Lacks(terms.Profiles))
                continue;
            var without = await FundValues.BestEstimate(step, valuation, calmer);
            Warn($"the best estimate of '{valuation}'", Figures.Money(without), without, bestEstimate);
        }

        foreach (var (section, entry, _) in step.Study.MeasuresOn(name).Take(bestEstimates.Count == 0 ? 1 : 0))
        {
            var measure = await step.Load(Artifacts.Measure(section, entry));
            var without = calmer.Value(measure);
            Warn($"{section}.{entry}", Figures.Significant(without), without, basis.Value(measure));
        }

        void Warn(string subject, string shown, double without, double with) =>
            step.Findings.Warn(
                $"bases.{name}: Without the pandemic years, {subject} would be {shown}, "
                    + $"or {Figures.Share(Math.Abs(without - with), with)} {(without < with ? "lower" : "higher")}."
            );
    }
}
