using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;

namespace Longevity.Studies.Bases;

/// <summary>What a user should know of any kind of basis once it is fitted.</summary>
internal static class FitWarnings
{
    /// <summary>Below this the slope by age says too little about the ages at which most pensioners die.</summary>
    public const int LowestSoundEnd = 84;

    // In years of life expectancy. Models of one population differ by far less in their last fitted year.
    private const double DifferentLevel = 0.5;
    private const int PensionAge = 65;

    public static IEnumerable<Notice> Of(BasisSpec spec, TrendAndExcess fit, FitInputs inputs)
    {
        var trend = fit.Trend is ExcessBasis excess ? excess.Inner : fit.Trend;
        return
        [
            .. fit.Fitted.Warnings,
            .. fit.Fitted.Basis is ProjectedBasis projected
                ? ProjectionWarnings
                    .Of(projected.Projection, spec.Convergence)
                    .Concat(LimitingAge.Warnings(spec, projected))
                : [],
            .. spec is FittedBasisSpec ? TrendWarnings.Of(trend).Concat(OfLastAge(trend.Domain)) : [],
            .. fit.Whole is ExcessBasis withExcess ? ExcessWarnings.Of(withExcess) : [],
            .. spec.Deviations is { } source ? OfDeviationSource(source, inputs.Bases[source]) : [],
        ];
    }

    private static IEnumerable<Notice> OfLastAge(BasisDomain domain)
    {
        if (domain.LastFittedAge < LowestSoundEnd && domain.Ages.Last > domain.LastFittedAge + 1)
        {
            yield return new(
                "fit-ends-young",
                $"The fit ends at age {domain.LastFittedAge}, so most pensioners' deaths fall at ages whose "
                    + "rates are extrapolated. Life expectancy can be out by several years. Fit data that reaches 90."
            );
        }
    }

    // Each path of an average follows one part, from that part's own level.
    private static IEnumerable<Notice> OfDeviationSource(string name, Basis source)
    {
        if (source.Core is not AveragedBasis average)
            yield break;
        var domain = average.Domain;
        var age = Math.Max(PensionAge, domain.Ages.First);
        var widest = domain.Sexes.Max(Spread);
        if (widest > DifferentLevel)
        {
            yield return new(
                "deviations-mix-levels",
                $"The parts of '{name}' already differ by {widest:0.0} years in life expectancy at {age} in "
                    + $"{domain.Years.Last}. Its deviations count that as risk, so the range is too wide. "
                    + "Take them from models of one population."
            );
        }

        double Spread(Sex sex)
        {
            var expectancy = new LifeExpectancy(new(sex, age, domain.Years.Last, TableKind.Period));
            var values = average.Parts.Where(part => part.Weight > 0).Select(part => part.Basis.Value(expectancy));
            return values.Max() - values.Min();
        }
    }
}
