using Longevity.Storage;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;

namespace Longevity.Reporting.Runs;

internal static class Headlines
{
    public static string Describe(Run run) =>
        string.Join(
            "; ",
            run.Headlines.Select(figure =>
                $"{figure.Label} "
                + $"{(Math.Abs(figure.Value) < 1e3 ? Figures.Significant(figure.Value) : Figures.Money(figure.Value))}"
            )
        );

    /// <summary>The first valuation's best estimate and capital, or failing that the first measures.</summary>
    internal static IReadOnlyList<Headline> Of(StudyResults results)
    {
        if (results.Valuations.Values.SelectMany(valuation => valuation.Bases.Values).FirstOrDefault() is { } liability)
        {
            return
            [
                new(Figures.Marked("Best estimate", liability.Implausible), liability.BestEstimate),
                .. (liability.Stresses ?? [])
                    .Take(1)
                    .Select(stress => new Headline($"Capital, {stress.Key}", stress.Value.Capital)),
            ];
        }
        return
        [
            .. results
                .Annuities.Concat(results.LifeExpectancies)
                .Concat(results.ConversionRates)
                .Take(2)
                .Select(measure => new Headline(
                    Figures.Marked(measure.Key, measure.Value.Implausible),
                    measure.Value.Value
                )),
        ];
    }
}
