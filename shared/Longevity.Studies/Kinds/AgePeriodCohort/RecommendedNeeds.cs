using Longevity.Actuarial;
using Longevity.Actuarial.Populations;
using Longevity.Formats;

namespace Longevity.Studies.Kinds.AgePeriodCohort;

/// <summary>The least data on which edition 2 of the recommended basis gives figures that can be relied on.</summary>
internal static class RecommendedNeeds
{
    // Outside the pandemic. With fewer, the volatility behind every interval is uncertain by more than a quarter.
    private const int LeastYears = 10;

    // A year, in each sex. With fewer, chance moves the year's level by more than 6%, three times a usual surprise.
    private const int LeastDeaths = 250;

    // Pensioners' ages, and enough above 80 for the oldest ages' own trend.
    private static readonly AgeRange LeastAges = new(70, 89);

    /// <exception cref="InvalidInputException">With one problem for each need that is not met.</exception>
    public static void Require(RecommendedSpec spec, Population population)
    {
        var problems = Problems(spec, population).ToList();
        if (problems.Count > 0)
            throw new InvalidInputException(problems);
    }

    private static IEnumerable<Problem> Problems(RecommendedSpec spec, Population population)
    {
        const string Larger = "Fit it to a larger population, and rate that to this one with 'model: experience'.";
        var ages = spec.Data.AgesIn(population);
        if (!ages.Contains(LeastAges))
        {
            yield return spec.Place.Problem(
                "ages",
                $"edition 2 needs every single age from {LeastAges.First} to {LeastAges.Last}, and has {ages}. "
                    + (population.SingleAges.Contains(LeastAges) ? "Widen 'ages'." : "Use data with those ages.")
            );
            yield break;
        }

        var fitted = spec.Data.YearsIn(population);
        var years = fitted.Each().Where(IsOrdinary).ToList();
        if (years.Count < LeastYears)
        {
            var outside = spec.ExcessIn(population) is { } excess ? $" outside {excess.Years}" : "";
            yield return spec.Place.Problem(
                "years",
                $"edition 2 needs {LeastYears} years of data{outside}, and {fitted} has {years.Count}. "
                    + "Widen 'years', or use a population with a longer history."
            );
            yield break;
        }

        var (sex, deaths) = spec
            .Data.SexesIn(population)
            .Select(sex => (sex, DeathsAYear(sex)))
            .MinBy(one => one.Item2);
        if (deaths < LeastDeaths)
        {
            yield return spec.Place.Problem(
                "population",
                $"edition 2 needs {LeastDeaths} deaths a year in each sex at ages {ages}, and population "
                    + $"'{spec.Data.Population}' has {Math.Floor(deaths)} {sex.Name()} deaths a year. {Larger}"
            );
        }

        bool IsOrdinary(int year) => spec.Weights.ByYear.GetValueOrDefault(year, 1) > 0 && population.HasDataIn(year);

        double DeathsAYear(Sex sex)
        {
            var data = population.Of(sex);
            return years.Average(year =>
                ages.Each().Where(age => data.IsObserved(age, year)).Sum(age => data.Deaths[age, year])
            );
        }
    }
}
