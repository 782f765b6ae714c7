using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Formats.Tables;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Keys;

/// <summary>The keys that name the files of tables and scales.</summary>
internal static class TableSourceKeys
{
    /// <summary>A file name, or { file: …, table: 2 }.</summary>
    internal static Kind<TableSource> Kind(Sex? sex, bool isScale = false) =>
        Section
            .Of(section => Read(section, section.Required("file", Scalars.File, "The file."), sex, isScale))
            .OrPlain(Scalars.File.Select(file => new TableSource(file, null, new(), sex)));

    /// <summary>The keys 'file', 'female', 'male' and 'total'.</summary>
    internal static IReadOnlyList<TableSource> ReadAll(Section section, bool isScale)
    {
        var what = isScale ? "improvement scale" : "table";
        var file = section.Optional(
            "file",
            Scalars.File,
            $"The {what} of every sex that the file has, or a unisex one."
        );
        var shared = Read(section, file ?? new("", 0), sex: null, isScale);
        var bySex = Enum.GetValues<Sex>()
            .Select(sex => section.Optional(sex.Name(), Kind(sex, isScale), $"The {sex.Name()} {what}."))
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
                    Rates = one.Rates.Or(shared.Rates),
                }
            );
    }

    private static TableSource Read(Section section, FileReference file, Sex? sex, bool isScale) =>
        new(
            file,
            section.Maybe("table", Scalars.Integer(1, 10_000), "Which of the file's tables, counting from 1."),
            TableKeys.Read(section, RateSheet.Fields),
            sex
        )
        {
            Rates = ReadRates(section, isScale),
        };

    private static RateOptions ReadRates(Section section, bool isScale) =>
        new(
            section.Optional(
                "column",
                Scalars.Text,
                "The letter or the header of the column, where several could serve."
            ),
            isScale
                ? null
                : section.Maybe(
                    "quantity",
                    Scalars.Choice<Quantity>(),
                    "What the numbers are, where the header does not say."
                ),
            section.Maybe(
                "years_are",
                Scalars.Choice<YearKind>(),
                "Whether the table's years are calendar years or years of birth."
            ),
            section.Maybe(
                "per",
                Scalars.Number(1, 1e6),
                "The numbers are per so many: 100 for per cent, 1000 for per thousand."
            ),
            isScale
                ? section.Maybe(
                    "falls_are",
                    Scalars.Choice(("positive", false), ("negative", true)),
                    "The sign with which the scale writes a fall in mortality."
                )
                : null,
            isScale
                ? null
                : section.Maybe(
                    "select_ages",
                    Scalars.Choice<SelectAges>(),
                    "Whether select rates are listed by the age at selection or by the attained age."
                )
        );
}
