using Longevity.Formats.Inputs;
using Longevity.Formats.Studies.Yaml;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Studies;

/// <summary>One table in a file.</summary>
/// <param name="Table">Which of the file's tables, counting from 1.</param>
/// <param name="Sex">The sex that the study gives it; null where the file is to say.</param>
internal sealed record TableSource(FileReference File, int? Table, TableOptions Options, Sex? Sex)
{
    /// <summary>A file name, or { file: …, table: 2 }.</summary>
    internal static Kind<TableSource> Kind(Sex? sex) =>
        Section
            .Of(section => Read(section, section.Required("file", Scalars.File, "The file."), sex))
            .OrPlain(Scalars.File.Select(file => new TableSource(file, null, new(), sex)));

    /// <summary>The keys 'file', 'female', 'male' and 'total'.</summary>
    internal static IReadOnlyList<TableSource> ReadAll(Section section, string what)
    {
        var file = section.Optional(
            "file",
            Scalars.File,
            $"The {what} of every sex that the file has, or a unisex one."
        );
        var shared = Read(section, file ?? new("", 0), sex: null);
        var bySex = Enum.GetValues<Sex>()
            .Select(sex => section.Optional(sex.Name(), Kind(sex), $"The {sex.Name()} {what}."))
            .OfType<TableSource>()
            .ToList();
        section.Require(
            () => file is null || bySex.Count == 0,
            "file",
            "a file for one sex is given too. Keep 'file', or one for each sex."
        );
        return file is not null
            ? [shared]
            : bySex.ConvertAll(one =>
                one with
                {
                    Table = one.Table ?? shared.Table,
                    Options = one.Options.Or(shared.Options),
                }
            );
    }

    private static TableSource Read(Section section, FileReference file, Sex? sex) =>
        new(
            file,
            section.Maybe("table", Scalars.Integer(1, 10_000), "Which of the file's tables, counting from 1."),
            TableOptions.Read(section, RateSheet.Fields),
            sex
        );
}

/// <summary>A flat yearly rate, a scale in files, or another basis.</summary>
internal sealed record ImprovementSpec(
    double? Rate,
    IReadOnlyList<TableSource> Scale,
    string? Basis = null,
    int YearsPerRise = 0
)
{
    internal static Kind<ImprovementSpec> Kind { get; } =
        Section
            .Of(section =>
            {
                var spec = new ImprovementSpec(
                    section.Maybe("rate", Flat, "The same yearly improvement at every age."),
                    TableSource.ReadAll(section, "improvement scale"),
                    section.Optional(
                        "basis",
                        Scalars.NameIn("bases"),
                        "The basis whose improvements move the table on, path by path."
                    ),
                    section.Maybe(
                        "limiting_age_rise",
                        Scalars.Integer(0, 100),
                        "With 'basis', the limiting age rises by one every so many years; 0 holds it. Default: 3."
                    ) ?? 3
                );
                section.Require(
                    () =>
                        new[] { spec.Rate is not null, spec.Scale.Count > 0, spec.Basis is not null }.Count(given =>
                            given
                        ) == 1,
                    null,
                    "give one of 'rate', a scale's files, or 'basis'."
                );
                return spec;
            })
            .OrPlain(Flat.Select(rate => new ImprovementSpec(rate, [])));

    private static Kind<double> Flat => Scalars.Rate(-0.2, 0.2);
}

/// <summary>A published or own table.</summary>
internal sealed record TableBasisSpec(
    Place Place,
    IReadOnlyList<TableSource> Tables,
    int? Year,
    Func<Sex, double> Percentage,
    Func<Sex, int> AgeShift,
    ImprovementSpec? Improvement,
    bool IsExtended,
    int MaxAge
) : BasisSpec(Place, "table")
{
    public override bool IsStochastic => false;

    public override string? Source => Improvement?.Basis;

    internal static BasisSpec Read(Section section)
    {
        var spec = new TableBasisSpec(
            section.Place,
            TableSource.ReadAll(section, "table"),
            section.Maybe(
                "year",
                Scalars.Year,
                "The year that the table is for. "
                    + "Of a table by age and year, the one year to take; without it, all are used."
            ),
            section.Get(
                "percentage",
                BySex(Scalars.Factor, 1),
                "100%",
                "Multiplies q; one value, or { female: …, male: … }."
            ),
            section.Get(
                "age_shift",
                BySex(Scalars.Integer(-30, 30), 0),
                "0",
                "Reads the table this many years older; one value, or one for each sex."
            ),
            section.Optional(
                "improvement",
                ImprovementSpec.Kind,
                "A yearly rate, a scale, or { basis: … }. Default: none."
            ),
            section.Get(
                "closure",
                Scalars.Choice(("none", false), ("kannisto", true)),
                "none",
                "With none the table keeps its own last age; kannisto continues one that stops early."
            ),
            section.Get("max_age", Scalars.Age, "120", "How far a closure or a rising limiting age takes the table.")
        );
        section.Require(() => spec.Tables.Count > 0, null, "there is no table. Add 'file', or 'female' and 'male'.");
        return spec;
    }

    private static Kind<Func<Sex, T>> BySex<T>(Kind<T> kind, T standard)
        where T : struct =>
        Section
            .Of<Func<Sex, T>>(section =>
            {
                var given = Enum.GetValues<Sex>()
                    .ToDictionary(sex => sex, sex => section.Maybe(sex.Name(), kind, $"For {sex.Name()} lives."));
                return sex => given[sex] ?? standard;
            })
            .OrPlain(kind.Select<Func<Sex, T>>(value => _ => value));
}
