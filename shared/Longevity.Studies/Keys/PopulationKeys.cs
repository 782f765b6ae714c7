using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Formats.Populations;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Keys;

internal static class PopulationKeys
{
    /// <summary>An entry of a study's 'populations'.</summary>
    public static Kind<PopulationSource> Entry => Section.Of(Read).OrWith(RecordKeys.Key, Section.Of(RecordKeys.Read));

    private static PopulationSource Read(Section section)
    {
        var file = section.Optional("file", Scalars.File, "A long table with year, age, sex, deaths and exposure.");
        var deaths = section.Optional(
            "deaths",
            FileOrSheet,
            "Deaths: HMD's or Eurostat's file, or a table by age and year."
        );
        var (exposures, areCounts) = ReadExposures(section);

        var sex = section.Maybe(
            "sex",
            Scalars.Choice<Sex>(),
            "The sex of data that does not say it, or the one sex to keep."
        );
        FilePair[] bySex =
        [
            .. new[] { Sex.Female, Sex.Male }
                .Select(one =>
                    section.Optional(one.Name(), Matrices(one), $"The {one.Name()} deaths and exposures as matrices.")
                )
                .OfType<FilePair>(),
        ];
        var spec = new PopulationSource(
            section.Place,
            file,
            deaths is null || exposures is null ? bySex : [new(deaths, exposures, sex, areCounts)],
            sex,
            section.Maybe("open_age", Scalars.Age, "Sums deaths and exposures at and above this age."),
            section.Get(
                "exposure",
                Scalars.Choice(("central", false), ("initial", true)),
                "central",
                "Central exposure is person-years; initial exposure counts those who died for the whole year."
            ),
            TableKeys.Read(section, PopulationTable.Fields) with
            {
                HasAgeGroups = section.Maybe(
                    "ungroup",
                    Scalars.Boolean,
                    "Splits age groups, such as 65-69, into single ages. Default: false."
                ) ?? false,
            }
        )
        {
            Name = section.Optional("name", Scalars.Text, "What the report calls it. Default: HMD's name, or its key."),
            Country = section.Optional(
                "country",
                Scalars.Text,
                "The code of the country in Eurostat's files, such as FI."
            ),
        };
        var pool = section.List("pool", Scalars.NameIn("populations"), "Other populations, to be summed.");
        var weights = section
            .Optional(
                "weights",
                WeightList,
                "Multiplies each pooled population: a list in the same order, or { name: weight }. Default: 1."
            )
            ?.Invoke(pool);
        section.Require(
            () => weights is null || weights.Count == pool.Count,
            "weights",
            "this must match 'pool'. Give one weight for each population, or name only those in it.",
            "pool"
        );
        section.Require(
            () => pool.Count == 0 || !spec.ExposureIsInitial,
            "exposure",
            "a pool's parts are already central exposures. Say this on the parts."
        );
        section.Require(
            () => deaths is null == exposures is null,
            null,
            "'deaths' goes with 'exposures' or 'counts'. Add the other, or use 'file' for one table that has both.",
            "deaths",
            "exposures",
            "counts",
            "file"
        );
        section.Require(
            () =>
                new[] { file is not null, deaths is not null, bySex.Length > 0, pool.Count > 0 }.Count(given => given)
                == 1,
            null,
            "give one source: 'file', 'deaths' with 'exposures', 'female' and 'male', 'records' or 'pool'.",
            "file",
            "deaths",
            "exposures",
            "female",
            "male",
            "records",
            "pool"
        );
        section.Require(
            () => spec.Country is null || spec.Pairs.Count > 0,
            "country",
            "this is for Eurostat's 'deaths' and 'counts'. Remove it.",
            "deaths",
            "counts"
        );
        section.Require(
            () => !spec.Options.HasAgeGroups || pool.Count == 0,
            "ungroup",
            "a pool's parts are by single age already. Say this on the parts."
        );
        section.Require(
            () => !spec.ExposureIsInitial || !spec.Pairs.Any(pair => pair.AreCounts),
            "exposure",
            "'counts' give central exposures. Remove 'exposure'.",
            "counts"
        );
        return spec with { Pool = pool, Weights = weights ?? [.. pool.Select(_ => 1.0)] };
    }

    private static Kind<Func<IReadOnlyList<string>, IReadOnlyList<double>>> WeightList =>
        Weight
            .Named()
            .Select<Func<IReadOnlyList<string>, IReadOnlyList<double>>>(byName =>
                pool => [.. pool.Union(byName.Keys).Select(name => byName.GetValueOrDefault(name, 1))]
            )
            .OrPlain(
                Weight
                    .List(allowRepeats: true)
                    .Select<Func<IReadOnlyList<string>, IReadOnlyList<double>>>(inOrder => _ => inOrder)
            );

    private static Kind<double> Weight => Scalars.Number(1e-6, 1e6);

    /// <summary>A file name, or { file: …, sheet: …, where: … }.</summary>
    private static Kind<FileReference> FileOrSheet =>
        Section
            .Of(section =>
            {
                var file = section.Required("file", Scalars.File, "The file.") ?? new("", 0);
                return file with
                {
                    Sheet = section.Optional("sheet", Scalars.Text, "Its sheet, in a workbook."),
                    Where = TableKeys.ReadWhere(section)?.Values,
                };
            })
            .OrPlain(Scalars.File);

    private static (FileReference? File, bool AreCounts) ReadExposures(Section section)
    {
        var exposures = section.Optional(
            "exposures",
            FileOrSheet,
            "Person-years or mid-year populations, laid out like the deaths."
        );
        var counts = section.Optional("counts", FileOrSheet, "In their place, the people alive on each 1 January.");
        section.Require(
            () => exposures is null || counts is null,
            "counts",
            "'exposures' is given too. Keep one of them.",
            "exposures"
        );
        return (exposures ?? counts, counts is not null);
    }

    private static Kind<FilePair> Matrices(Sex sex) =>
        Section.Of(section =>
        {
            var deaths = section.Required("deaths", FileOrSheet, "An age-by-year matrix of deaths.");
            var (exposures, areCounts) = ReadExposures(section);
            section.Require(
                () => exposures is not null,
                null,
                "'exposures' is missing. Add it, or 'counts'.",
                "exposures",
                "counts"
            );
            return new FilePair(deaths, exposures ?? new("", 0), sex, areCounts);
        });
}
