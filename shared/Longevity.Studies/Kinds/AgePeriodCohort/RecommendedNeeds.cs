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

    // With fewer, that chance is over 2%, which is as large as a usual surprise.
    private const int AmpleDeaths = 2_500;

    private const string Larger = "Fit it to a larger population, and rate that to this one with 'model: experience'.";

    // Pensioners' ages, and enough above 80 for the oldest ages' own trend.
    private static readonly AgeRange LeastAges = new(70, 89);

    /// <exception cref="InvalidInputException">With one problem for each need that is not met.</exception>
    public static void Require(RecommendedSpec spec, Population population)
    {
        var problems = Problems(spec, population).ToList();
        if (problems.Count > 0)
            throw new InvalidInputException(problems);
    }

    /// <summary>For data that meets the needs. Null if its deaths are ample.</summary>
    public static Notice? FewDeaths(RecommendedSpec spec, Population population)
    {
        var (sex, deaths) = FewestDeaths(spec, population);
        return deaths >= AmpleDeaths
            ? null
            : new Notice(
                "few-deaths",
                $"With {deaths:N0} {sex.Name()} deaths a year, chance alone moves each year's mortality by "
                    + $"{1 / Math.Sqrt(deaths):0.0%}. Part of that is read as trend, so the best estimate can be out by a few "
                    + $"per cent, and capital is larger than in a large country. {Larger}"
            );
    }

    private static IEnumerable<Problem> Problems(RecommendedSpec spec, Population population)
    {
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
        var years = OrdinaryYears(spec, population);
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

        var (sex, deaths) = FewestDeaths(spec, population);
        if (deaths < LeastDeaths)
        {
            yield return spec.Place.Problem(
                "population",
                $"edition 2 needs {LeastDeaths} deaths a year in each sex at ages {ages}, and population "
                    + $"'{spec.Data.Population}' has {Math.Floor(deaths)} {sex.Name()} deaths a year. {Larger}"
            );
        }
    }

    private static List<int> OrdinaryYears(RecommendedSpec spec, Population population) =>
        [
            .. spec
                .Data.YearsIn(population)
                .Each()
                .Where(year => spec.Weights.ByYear.GetValueOrDefault(year, 1) > 0 && population.HasDataIn(year)),
        ];

    private static (Sex Sex, double DeathsAYear) FewestDeaths(RecommendedSpec spec, Population population)
    {
        var ages = spec.Data.AgesIn(population);
        var years = OrdinaryYears(spec, population);
        return spec
            .Data.SexesIn(population)
            .Select(sex => (sex, Deaths: DeathsAYear(population.Of(sex))))
            .MinBy(one => one.Deaths);

        double DeathsAYear(MortalityData data) =>
            years.Average(year =>
                ages.Each().Where(age => data.IsObserved(age, year)).Sum(age => data.Deaths[age, year])
            );
    }
}
