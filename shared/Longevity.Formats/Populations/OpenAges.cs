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
        var isOpen = labelled.Cells.Any(cell => cell.Age == last) || LastAgeLooksOpen(read);

        // A group that 'open_age' takes in is summed with the other years' single ages.
        var lower = labelled
            .Cells.Where(cell =>
                cell.Age < last
                && !(cell.Age >= spec.OpenAge)
                && read.Ages.Contains(cell.Age)
                && read.Years.Contains(cell.Year)
            )
            .ToHashSet();
        if (lower.Count > 0)
        {
            var lowest = lower.Min();
            problems.Warnings.Add(
                $"{spec.Place.Path}: In {Wording.Count(lower.DistinctBy(cell => cell.Year).Count(), "year")} "
                    + $"the data ends in an open group below age {last}, such as {lowest.Age}+ in {lowest.Year}. "
                    + "Those cells are not single ages, and are left out."
            );
        }

        return read.Map(data => new(Without(lower, data.Deaths), data.Exposure) { IsOpen = isOpen });
    }

    private static bool LastAgeLooksOpen(Population population)
    {
        var last = population.Ages.Last;
        if (last < YoungestJudged || population.Ages.Count < 2)
            return false;
        var before = Exposure(population, last - 1);
        return before >= 100 && Exposure(population, last) > LeastStep * before;
    }

    private static double Exposure(Population population, int age) =>
        population.BySex.Values.Sum(data =>
            data.Years.Each().Select(year => data.Exposure[age, year]).Where(double.IsFinite).Sum()
        );

    private static AgeYearGrid Without(HashSet<(int Age, int Year)> cells, AgeYearGrid grid) =>
        AgeYearGrid.Of(grid.Ages, grid.Years, (age, year) =>
            cells.Contains((age, year)) ? double.NaN : grid[age, year]
        );
}
