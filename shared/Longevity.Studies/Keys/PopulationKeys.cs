using Longevity.Actuarial;
using Longevity.Formats.Populations;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Keys;

internal static class PopulationKeys
{
    internal static PopulationSource Read(Section section)
    {
        var file = section.Optional("file", Scalars.File, "A long table with year, age, sex, deaths and exposure.");
        var deaths = section.Optional("deaths", Scalars.File, "Deaths: an HMD 1x1 file or an age-by-year matrix.");
        var exposures = section.Optional("exposures", Scalars.File, "Exposures, laid out like the deaths.");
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
            deaths is null || exposures is null ? bySex : [new(deaths, exposures, sex)],
            sex,
            section.Maybe("open_age", Scalars.Age, "Sums deaths and exposures at and above this age."),
            section.Get(
                "exposure",
                Scalars.Choice(("central", false), ("initial", true)),
                "central",
                "Central exposure is person-years; initial exposure counts those who died for the whole year."
            ),
            TableKeys.Read(section, PopulationTable.Fields)
        );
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
            "this must match 'pool'. Give one weight for each population, or name only those in it."
        );
        section.Require(
            () => pool.Count == 0 || !spec.ExposureIsInitial,
            "exposure",
            "a pool's parts are already central exposures. Say this on the parts."
        );
        section.Require(
            () => deaths is null == exposures is null,
            null,
            "'deaths' and 'exposures' go together. Add the other, or use 'file' for one table that has both."
        );
        section.Require(
            () =>
                new[] { file is not null, deaths is not null, bySex.Length > 0, pool.Count > 0 }.Count(given => given)
                == 1,
            null,
            "give one source: 'file', 'deaths' with 'exposures', 'female' and 'male', or 'pool'."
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

    private static Kind<FilePair> Matrices(Sex sex) =>
        Section.Of(section => new FilePair(
            section.Required("deaths", Scalars.File, "An age-by-year matrix of deaths."),
            section.Required("exposures", Scalars.File, "An age-by-year matrix of exposures."),
            sex
        ));
}
