using System.Text.RegularExpressions;
using Longevity.Actuarial;
using Longevity.Actuarial.Populations;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Populations;

/// <summary>Reads a population from deaths in one file, and exposures or people on 1 January in another.</summary>
internal sealed partial class CountPairs(PopulationSource spec, Func<FileReference, InputFile> open, Problems problems)
{
    public OpenGroups Groups { get; } = new();

    /// <summary>Null if there was any problem.</summary>
    public Population? Read()
    {
        var bySex = new Dictionary<Sex, MortalityData>();
        foreach (var pair in spec.Pairs)
        {
            var deathSheet = problems.Try(() => SheetOf(pair.Deaths));
            var baseSheet = problems.Try(() => SheetOf(pair.Exposures));
            if (deathSheet is null || baseSheet is null)
                return null;
            CheckTitles(deathSheet, baseSheet, pair.AreCounts);

            var deaths = problems.Try(() => new CountFile(deathSheet, spec, problems).Read(pair.Sex, "deaths"));
            var people = problems.Try(() =>
                new CountFile(baseSheet, spec, problems).Read(
                    pair.Sex,
                    pair.AreCounts ? "people on 1 January" : "exposures"
                )
            );
            if (deaths is null || people is null)
                return null;
            CheckDescriptions(deaths, people, pair.AreCounts);

            var years = CommonYears(deaths, people, pair.AreCounts, isHmd: HmdTitle.Of(deathSheet) is not null);
            foreach (var sex in deaths.BySex.Keys.Where(sex => spec.Pairs.Count == 1 || sex == pair.Sex))
            {
                if (
                    !people.BySex.ContainsKey(sex)
                    || (!pair.AreCounts && people.Ages != deaths.Ages)
                    || people.Ages.First != deaths.Ages.First
                )
                {
                    throw Mismatch(deaths, people, sex);
                }
                bySex[sex] = pair.AreCounts
                    ? FromCounts(deaths, people, sex, years)
                    : FromExposures(deaths, people, sex, years);
            }
        }

        return bySex.Values.Select(data => (data.Ages, data.Years)).Distinct().Count() == 1
            ? new(bySex)
            : throw spec.Place.Refusal(
                null,
                "the female and male files differ in their ages or years. Cut them to the same."
            );
    }

    private static InvalidInputException Mismatch(Counts deaths, Counts people, Sex? sex = null)
    {
        var found =
            sex is { } wanted && !people.BySex.ContainsKey(wanted)
                ? $"no {wanted.Name()} column"
                : $"ages {people.Ages} and years {people.Years}";
        return new(
            people.File,
            null,
            $"has {found}, but {deaths.File} has ages {deaths.Ages} and years {deaths.Years}. "
                + "Use two files of the same download."
        );
    }

    private static void CheckTitles(Sheet deaths, Sheet people, bool areCounts)
    {
        var first = HmdTitle.Of(deaths);
        var second = HmdTitle.Of(people);
        if (first?.Quantity is HmdTitle.Exposures or HmdTitle.Counts && second?.Quantity == HmdTitle.Deaths)
        {
            throw new InvalidInputException(
                deaths.File,
                deaths.Line(0),
                $"holds exposures, and {people.File} holds deaths: the two files are swapped. "
                    + "Exchange them in the study."
            );
        }
        if (!areCounts && (second?.Quantity == HmdTitle.Counts || Eurostat.Is(people)))
        {
            throw new InvalidInputException(
                people.File,
                people.Line(0),
                "holds population size on 1 January, not exposure to risk. "
                    + "Name it as 'counts' in place of 'exposures'.",
                "counts",
                "exposures"
            );
        }

        RequireQuantity(deaths, HmdTitle.Deaths, "Deaths_1x1.txt");
        RequireQuantity(
            people,
            areCounts ? HmdTitle.Counts : HmdTitle.Exposures,
            areCounts ? "Population.txt, or name this one as 'exposures'" : "Exposures_1x1.txt"
        );
        if (first is not null && second is not null && Field.Key(first.Country) != Field.Key(second.Country))
        {
            throw new InvalidInputException(
                people.File,
                people.Line(0),
                $"is for {Wording.Quote(second.Country)}, but {deaths.File} is for "
                    + $"{Wording.Quote(first.Country)}. Use two files of one country."
            );
        }
    }

    private static void RequireQuantity(Sheet sheet, string wanted, string file)
    {
        if (HmdTitle.Of(sheet) is not { } title || (title.Quantity == wanted && !title.IsByCohort))
            return;
        throw new InvalidInputException(
            sheet.File,
            sheet.Line(0),
            $"holds {title.Quantity.ToLowerInvariant()}{(title.IsByCohort ? " by cohort" : "")}, "
                + $"not {wanted.ToLowerInvariant()} by period. Use HMD's {file}."
        );
    }

    private Sheet SheetOf(FileReference file) =>
        SheetReader.Read(
            open(file),
            spec.Options with
            {
                Sheet = file.Sheet ?? spec.Options.Sheet,
                Where = file.Where is { } own ? new(own) : spec.Options.Where,
            },
            problems
        );

    private void CheckDescriptions(Counts deaths, Counts people, bool areCounts)
    {
        if (areCounts && MidYear().IsMatch(people.Description))
        {
            throw new InvalidInputException(
                people.File,
                null,
                "holds mid-year or mean populations, which are exposures as they stand. "
                    + "Name it as 'exposures' in place of 'counts'.",
                "exposures",
                "counts"
            );
        }
        if (YearEnd().IsMatch(people.Description) || (!areCounts && Counts.NewYear().IsMatch(people.Description)))
        {
            var reading = areCounts
                ? "those on 1 January of each year that it names. If they are for 31 December, add one to its years"
                : "person-years. 'counts' takes people on 1 January";
            problems.Warn(
                Subject.InFile(people.File),
                "count-date-assumed",
                $"{people.File} speaks of people at the start or the end of a year, and is read as {reading}.",
                "counts"
            );
        }
        foreach (var file in new[] { deaths, people }.Where(file => ByBirth().IsMatch(file.Description)))
        {
            problems.Warn(
                Subject.InFile(file.File),
                "ages-by-year-of-birth",
                $"{file.File} goes by year of birth, or by age at the end of the year, and is read by age last "
                    + "birthday. Unless both files do, the rates are off by half a year of age, or about 5%."
            );
        }
    }

    // Two of HMD's files that differ are of different downloads, whose past years may differ too.
    private YearRange CommonYears(Counts deaths, Counts people, bool areCounts, bool isHmd)
    {
        var years = new YearRange(
            Math.Max(deaths.Years.First, people.Years.First),
            Math.Min(deaths.Years.Last, people.Years.Last - (areCounts ? 1 : 0))
        );
        if (years.Count < 1 || (isHmd && !areCounts && people.Years != deaths.Years))
            throw Mismatch(deaths, people);
        if (years != deaths.Years)
        {
            problems.Warn(
                spec.Place.Subject,
                "years-without-exposure",
                $"{deaths.File} has the years {deaths.Years}, and {people.File} gives "
                    + $"exposures for {years} of them. The others are left out."
            );
        }
        return years;
    }

    private MortalityData FromExposures(Counts deaths, Counts exposures, Sex sex, YearRange years)
    {
        foreach (var (age, year) in deaths.Open.Cells.Concat(exposures.Open.Cells))
            Groups.Add(age, year);
        return new(deaths.BySex[sex].Slice(deaths.Ages, years), exposures.BySex[sex].Slice(deaths.Ages, years));
    }

    // E(x, t) = (P(x, t) + P(x, t + 1)) / 2, and with triangles + (lower − upper) / 6, as in HMD's methods protocol.
    private MortalityData FromCounts(Counts deaths, Counts people, Sex sex, YearRange years)
    {
        var ages = deaths.Ages with { Last = Math.Min(deaths.Ages.Last, people.Ages.Last) };
        var data = new MortalityData(
            AgeYearGrid.Filled(ages, years, double.NaN),
            AgeYearGrid.Filled(ages, years, double.NaN)
        );
        var alive = people.BySex[sex];
        foreach (var year in years.Each())
        {
            // The year's open group starts where the lowest of its three sources does.
            var openAge = new[] { deaths.OpenAgeIn(year), people.OpenAgeIn(year), people.OpenAgeIn(year + 1) }.Min();
            var single = ages with { Last = Math.Min(openAge - 1 ?? ages.Last, ages.Last) };
            foreach (var age in single.Each())
            {
                data.Deaths[age, year] = deaths.BySex[sex][age, year];
                var triangles = deaths.LowerLessUpper?[sex][age, year] / 6 ?? 0;
                data.Exposure[age, year] = Math.Max(((alive[age, year] + AtEnd(age, year)) / 2) + triangles, 0);
            }

            if (openAge is not { } first || !ages.Contains(first))
                continue;
            Groups.Add(first, year);
            data.Deaths[first, year] = From(first, deaths.Ages, age => deaths.BySex[sex][age, year]);
            data.Exposure[first, year] =
                (From(first, people.Ages, age => alive[age, year]) + From(first, people.Ages, age => AtEnd(age, year)))
                / 2;
        }

        return data;

        double AtEnd(int age, int year) =>
            people.InOldBorders.GetValueOrDefault((sex, age, year + 1), alive[age, year + 1]);

        static double From(int first, AgeRange all, Func<int, double> count) =>
            (all with { First = first }).Each().Select(count).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Sum();
    }

    [GeneratedRegex(@"mid-?\s?year|mean population|average population|1 july|july 1|30 june", RegexOptions.IgnoreCase)]
    private static partial Regex MidYear();

    [GeneratedRegex(@"31\.? ?(december|dezember|12\.)|december 31|end of (the )?year", RegexOptions.IgnoreCase)]
    private static partial Regex YearEnd();

    [GeneratedRegex("year of birth|age at (the )?end|age reached", RegexOptions.IgnoreCase)]
    private static partial Regex ByBirth();
}
