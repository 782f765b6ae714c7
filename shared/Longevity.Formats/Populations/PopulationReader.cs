using Longevity.Actuarial;
using Longevity.Actuarial.Populations;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Populations;

/// <summary>Reads a population from its files, and refuses numbers that cannot be deaths and exposures.</summary>
internal static class PopulationReader
{
    /// <summary>Null if there was any problem.</summary>
    public static Population? Read(PopulationSource spec, Func<FileReference, InputFile> open, Problems problems) =>
        problems.Try(() =>
        {
            var pairs = new CountPairs(spec, open, problems);
            var groups = pairs.Groups;
            var read = problems.Try(() =>
                spec.File is null
                    ? pairs.Read()
                    : PopulationTable.Read(
                        SheetReader.Read(open(spec.File), spec.Options, problems),
                        spec.Sex,
                        spec.Options,
                        problems,
                        groups
                    )
            );

            if (read is null)
                return null;
            var file = spec.File?.Name ?? spec.Pairs[0].Deaths.Name;
            CheckPlausible(read, file);
            WarnOfImpossibleCells(read, file, problems);
            return Adjust(
                spec,
                spec.Options.HasAgeGroups
                    ? AgeGroups.Ungroup(read, groups, spec, problems)
                    : OpenAges.Mark(read, groups, spec, problems)
            );
        });

    /// <summary>Sums populations that have been read. Null if there was any problem.</summary>
    public static Population? Pool(PopulationSource spec, IReadOnlyList<Population> parts, Problems problems) =>
        problems.Try(() =>
        {
            var pool = spec.Place.Blame(() => Population.Pool(parts, spec.Weights));
            if (parts.Any(part => part.Years != pool.Years))
            {
                problems.Warn(
                    spec.Place.Subject,
                    "pooled-years-differ",
                    $"The pooled populations have different years, " + $"so the pool has those in common, {pool.Years}."
                );
            }
            if (parts.Any(part => part.Ages != pool.Ages))
            {
                problems.Warn(
                    spec.Place.Subject,
                    "pooled-ages-differ",
                    $"The pooled populations have different ages, " + $"so the pool has those in common, {pool.Ages}."
                );
            }
            return Adjust(spec, pool);
        });

    private static Population Adjust(PopulationSource spec, Population read)
    {
        if (spec.Sex is { } sex)
        {
            read = read.Has(sex)
                ? new(new Dictionary<Sex, MortalityData> { [sex] = read.Of(sex) })
                : throw spec.Place.Refusal(
                    "sex",
                    $"the data has no {sex.Name()} rows. Remove 'sex', or choose another."
                );
        }
        if (spec.ExposureIsInitial)
        {
            read = read.Map(data =>
                data with
                {
                    Exposure = AgeYearGrid.Of(data.Ages, data.Years, (age, year) =>
                        Math.Max(data.Exposure[age, year] - (data.Deaths[age, year] / 2), 0)
                    ),
                }
            );
        }
        if (spec.OpenAge is not { } openAge)
            return read;
        return read.Ages.Contains(openAge)
            ? read.Map(data => data.WithOpenAge(openAge) with { IsOpen = true })
            : throw spec.Place.Refusal("open_age", $"the data has ages {read.Ages}. Choose one of those.");
    }

    private static void CheckPlausible(Population population, string file)
    {
        if (population.BySex.Values.Select(Implausibility).OfType<string>().FirstOrDefault() is { } problem)
            throw new InvalidInputException(file, null, problem);
    }

    // Only the very old, or a handful of lives, have a death rate above 1.
    private static void WarnOfImpossibleCells(Population population, string file, Problems problems)
    {
        const int VeryOld = 90;
        const int Handful = 20;
        var cells =
            from pair in population.BySex
            from year in pair.Value.Years.Each()
            from age in pair.Value.Ages.Each()
            where age < VeryOld && pair.Value.Exposure[age, year] > 0
            where pair.Value.Deaths[age, year] > Math.Max(Handful, pair.Value.Exposure[age, year])
            select $"{pair.Key.Name()} age {age} in {year}";
        if (cells.ToList() is not [var first, ..] all)
            return;
        problems.Warn(
            Subject.InFile(file),
            "deaths-exceed-exposure",
            $"{file}: There are more deaths than years of exposure in {Wording.Count(all.Count, "cell")}, starting with "
                + $"{first}. One such cell can move a whole fit, so correct it, or leave it empty."
        );
    }

    private static string? Implausibility(MortalityData data)
    {
        var cells = data.Deaths.Values.Zip(data.Exposure.Values).Where(cell => cell is (>= 0, >= 0)).ToList();
        var deaths = cells.Sum(cell => cell.First);
        var exposure = cells.Sum(cell => cell.Second);
        if (exposure == 0)
            return "has no cell with both deaths and exposure. Check the files and their columns.";
        if (deaths == exposure)
            return "has the same numbers as deaths and as exposures. Name a different file or column for each.";
        if (deaths > exposure)
        {
            return $"has more deaths ({deaths:N0}) than exposure ({exposure:N0}), so the two look swapped. "
                + "Exchange them; and check that exposure is not in thousands.";
        }
        var small = cells.Count(cell => cell.First is > 0 and < 0.45);
        return small * 2 > cells.Count
            ? "has deaths that are mostly small fractions, so they look like rates. Give numbers of deaths."
            : null;
    }
}
