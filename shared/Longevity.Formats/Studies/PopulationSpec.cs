using Longevity.Formats.Studies.Yaml;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Studies;

/// <summary>Deaths and exposures in files of their own: HMD text or age-by-year matrices.</summary>
/// <param name="Sex">The sex of matrices, which do not say it.</param>
public sealed record FilePair(FileReference Deaths, FileReference Exposures, Sex? Sex);

public sealed record PopulationSpec(Place Place, FileReference? File, IReadOnlyList<FilePair> Pairs, Sex? Sex, int? OpenAge, bool ExposureIsInitial, TableOptions Options)
{
    internal static PopulationSpec Read(Section section)
    {
        var file = section.Optional("file", Scalars.File, "A long table with year, age, sex, deaths and exposure.");
        var deaths = section.Optional("deaths", Scalars.File, "Deaths: an HMD 1x1 file or an age-by-year matrix.");
        var exposures = section.Optional("exposures", Scalars.File, "Exposures, laid out like the deaths.");
        var sex = section.Maybe("sex", Scalars.Choice<Sex>(), "The sex of data that does not say it, or the one sex to keep.");
        FilePair[] bySex = [.. new[] { Actuarial.Sex.Female, Actuarial.Sex.Male }.Select(one => section.Optional(one.Name(), Matrices(one), $"The {one.Name()} deaths and exposures as matrices.")).OfType<FilePair>()];
        var spec = new PopulationSpec(
            section.Place,
            file,
            deaths is null || exposures is null ? bySex : [new(deaths, exposures, sex)],
            sex,
            section.Maybe("open_age", Scalars.Age, "Sums deaths and exposures at and above this age."),
            section.Get("exposure", Scalars.Choice(("central", false), ("initial", true)), "central", "Central exposure is person-years; initial exposure counts those who died for the whole year."),
            TableOptions.Read(section, Inputs.PopulationTable.Fields));
        section.Require(() => deaths is null == exposures is null, null, "'deaths' and 'exposures' go together. Add the other, or use 'file' for one table that has both.");
        section.Require(() => new[] { file is not null, deaths is not null, bySex.Length > 0 }.Count(given => given) == 1, null, "give one source: 'file', or 'deaths' with 'exposures', or 'female' and 'male'.");
        return spec;
    }

    private static Kind<FilePair> Matrices(Sex sex) => Section.Of(section => new FilePair(
        section.Required("deaths", Scalars.File, "An age-by-year matrix of deaths."),
        section.Required("exposures", Scalars.File, "An age-by-year matrix of exposures."),
        sex));
}
