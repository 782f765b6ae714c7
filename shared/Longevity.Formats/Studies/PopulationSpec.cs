using Longevity.Formats.Studies.Yaml;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Studies;

/// <summary>Deaths and exposures in files of their own: HMD text or age-by-year matrices.</summary>
/// <param name="Sex">The sex of matrices, which do not say it.</param>
internal sealed record FilePair(FileReference Deaths, FileReference Exposures, Sex? Sex);

internal sealed record PopulationSpec(
    Place Place,
    FileReference? File,
    IReadOnlyList<FilePair> Pairs,
    Sex? Sex,
    int? OpenAge,
    bool ExposureIsInitial,
    TableOptions Options
)
{
    /// <summary>The populations that this one is the sum of; empty if it is read from files.</summary>
    public IReadOnlyList<string> Pool { get; init; } = [];

    /// <summary>For each of them, what its deaths and exposures are multiplied by.</summary>
    public IReadOnlyList<double> Weights { get; init; } = [];

    internal static PopulationSpec Read(Section section)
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
            .. new[] { Actuarial.Sex.Female, Actuarial.Sex.Male }
                .Select(one =>
                    section.Optional(one.Name(), Matrices(one), $"The {one.Name()} deaths and exposures as matrices.")
                )
                .OfType<FilePair>(),
        ];
        var spec = new PopulationSpec(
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
            TableOptions.Read(section, Inputs.PopulationTable.Fields)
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
