using Longevity.Actuarial;
using Longevity.Actuarial.Populations;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Populations;

/// <summary>Finds a population's open age group, from its labels or else from its numbers.</summary>
internal static class OpenAges
{
    // From this age on, each single age has fewer people than the one before. An open group has several times as many.
    private const int YoungestJudged = 80;
    private const double LeastStep = 1.3;

    public static Population Mark(Population read, OpenGroups labelled, PopulationSource spec, Problems problems)
    {
        var last = read.Ages.Last;
        var groups = labelled
            .Cells.Where(cell => read.Ages.Contains(cell.Age) && read.Years.Contains(cell.Year))
            .Union(Unlabelled(read))
            .ToList();
        var isOpen = groups.Exists(cell => cell.Age == last);

        // A group that 'open_age' takes in is summed with the other years' single ages.
        var lower = groups.Where(cell => cell.Age < last && !(cell.Age >= spec.OpenAge)).ToHashSet();

        if (lower.Count > 0)
        {
            var lowest = lower.Min();
            problems.Warn(
                spec.Place.Subject,
                "lower-open-group",
                $"In {Wording.Count(lower.DistinctBy(cell => cell.Year).Count(), "year")} "
                    + $"the data ends in an open group below age {last}, such as {lowest.Age}+ in {lowest.Year}. "
                    + "Those cells are not single ages, and are left out."
            );
        }

        return read.Map(data => new(Without(lower, data.Deaths), data.Exposure) { IsOpen = isOpen });
    }

    // The years that end at the same age are judged together.
    private static IEnumerable<(int Age, int Year)> Unlabelled(Population population)
    {
        var byLastAge = population
            .Years.Each()
            .GroupBy(year => population.Ages.Each().LastOrDefault(age => Exposure(population, age, year) > 0));
        foreach (
            var years in byLastAge.Where(years => years.Key >= YoungestJudged && years.Key > population.Ages.First)
        )
        {
            var before = years.Sum(year => Exposure(population, years.Key - 1, year));
            if (before < 100 || years.Sum(year => Exposure(population, years.Key, year)) <= LeastStep * before)
                continue;
            foreach (var year in years)
                yield return (years.Key, year);
        }
    }

    private static double Exposure(Population population, int age, int year) =>
        population.DefaultSexes.Select(sex => population.BySex[sex].Exposure[age, year]).Where(double.IsFinite).Sum();

    private static AgeYearGrid Without(HashSet<(int Age, int Year)> cells, AgeYearGrid grid) =>
        AgeYearGrid.Of(grid.Ages, grid.Years, (age, year) =>
            cells.Contains((age, year)) ? double.NaN : grid[age, year]
        );
}
