using Longevity.Actuarial;
using Longevity.Actuarial.Populations;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Populations;

/// <summary>Splits a population that was read with each group's numbers at its first age.</summary>
internal static class AgeGroups
{
    // An open group from here down leaves so much to the smoothing that life expectancy comes out too high.
    private const int LowOpenAge = 90;

    public static Population Ungroup(Population grouped, OpenGroups open, PopulationSource spec, Problems problems)
    {
        var starts = grouped
            .Ages.Each()
            .Where(age =>
                grouped.BySex.Values.Any(data => data.Years.Each().Any(year => data.Exposure[age, year] >= 0))
            )
            .ToList();
        if (starts.Count == grouped.Ages.Count && open.Cells.Count == 0)
            throw spec.Place.Refusal("ungroup", "the data is by single age already. Remove 'ungroup'.");
        if (starts.Count < 4)
            throw spec.Place.Refusal("ungroup", "there are too few age groups to split. Use data with at least four.");

        // A last group that is not open is as wide as the one before.
        var lastAge = Math.Min(
            open.Cells.Count > 0 ? Math.Max(Ungrouping.LastAge, starts[^1]) : (2 * starts[^1]) - starts[^2] - 1,
            Lifetime.OldestAge
        );
        var ages = new AgeRange(starts[0], lastAge);
        problems.Warn(
            spec.Place.Subject,
            "age-groups-split",
            $"The age groups were split into single ages, which are smoother than real data. "
                + "So 'dispersion' and the bootstrap understate, and cohort effects cannot be seen."
        );
        if (open.Cells.Min(cell => (int?)cell.Age) is <= LowOpenAge and var lowest)
        {
            problems.Warn(
                spec.Place.Subject,
                "oldest-ages-guessed",
                $"The data ends in {lowest}+, so the older ages are a smooth guess. "
                    + "With 85+ that has made life expectancy at 65 up to 0.4 years too high."
            );
        }
        var split = spec.Place.Blame(() =>
            grouped.DefaultSexes.ToDictionary(sex => sex, sex => Split(grouped.BySex[sex], starts, ages, open))
        );
        var lost = grouped
            .Years.Each()
            .Where(year => split.Values.Any(data => double.IsNaN(data.Deaths[ages.First, year])))
            .ToList();
        if (lost.Count > 0)
        {
            problems.Warn(
                spec.Place.Subject,
                "years-not-split",
                $"{Wording.Count(lost.Count, "year")}, from {lost[0]}, cannot be split for "
                    + "want of an age group's numbers. For that sex, all of such a year is left out."
            );
        }
        return new(split);
    }

    // Exposures first, then deaths as rates on them. A year that lacks a group is left out.
    private static MortalityData Split(MortalityData grouped, List<int> allStarts, AgeRange ages, OpenGroups open)
    {
        var data = new MortalityData(
            AgeYearGrid.Filled(ages, grouped.Years, double.NaN),
            AgeYearGrid.Filled(ages, grouped.Years, double.NaN)
        );
        foreach (var year in grouped.Years.Each())
        {
            var openAge = open.Cells.Where(cell => cell.Year == year).Min(cell => (int?)cell.Age);
            var starts = allStarts.FindAll(age => !(age > openAge));
            double[] exposures = [.. starts.Select(age => grouped.Exposure[age, year])];
            double[] deaths = [.. starts.Select(age => grouped.Deaths[age, year])];
            if (exposures.Concat(deaths).Any(double.IsNaN) || exposures.Count(exposure => exposure > 0) < 3)
                continue;

            int[] ends = [.. starts.Skip(1).Append(ages.Last + 1).Select(age => age - ages.First)];
            var byAge = Ungrouping.Split(ends, exposures);
            byAge.CopyTo(data.Exposure.InYear(year));
            Ungrouping.Split(ends, deaths, byAge).CopyTo(data.Deaths.InYear(year));
        }

        return data;
    }
}
