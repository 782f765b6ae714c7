using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Formats.Tables;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Keys;

/// <summary>The keys that name the files of tables and scales.</summary>
internal static class TableSourceKeys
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
            TableKeys.Read(section, RateSheet.Fields),
            sex
        );
}
