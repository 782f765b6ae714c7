using Longevity.Actuarial;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Tables;

/// <summary>Reads tables and scales of any format into a grid for each sex, with no holes.</summary>
internal static class RateFiles
{
    /// <summary>Null if there was any problem.</summary>
    public static RateTable? Read(
        IReadOnlyList<TableSource> sources,
        RateKind kind,
        Func<FileReference, InputFile> open,
        Problems problems
    )
    {
        var tables = sources
            .Select(source => problems.Try(() => Read(source, kind, open(source.File), problems)))
            .ToList();
        return tables.Contains(null)
            ? null
            : new(
                tables.SelectMany(table => table!.BySex).ToDictionary(),
                NamesSexes: true,
                tables.Exists(table => table!.IsHistory)
            );
    }

    private static RateTable? Read(TableSource source, RateKind kind, InputFile file, Problems problems)
    {
        if (problems.Try(() => Parse(source, kind, file, problems)) is not { } table)
            return null;
        var grids = table.BySex.Where(pair => pair.Value.Values.Any(double.IsFinite)).ToDictionary();
        if (grids.Count == 0)
            throw new InvalidInputException(file.Name, null, "has no rates. Fill them in.");
        if (source.Sex is { } sex && !grids.ContainsKey(sex) && grids.Count > 1)
            throw new InvalidInputException(file.Name, null, $"has no {sex.Name()} rates. Name another file.");
        if (
            source.Sex is { } given
            && table.NamesSexes
            && grids.Keys.ToList() is [var own]
            && own != given
            && own != Sex.Total
        )
        {
            problems.Warnings.Add(
                $"{file.Name} describes itself as {own.Name()}, and the study uses it for {given.Name()} lives."
            );
        }

        // A table that names no sex serves for every sex.
        IEnumerable<Sex> sexes =
            source.Sex is { } one ? [one]
            : table.NamesSexes ? grids.Keys
            : [Sex.Female, Sex.Male];
        return table with
        {
            BySex = sexes.ToDictionary(
                sex => sex,
                sex => Trim(grids.GetValueOrDefault(sex) ?? grids.Values.First(), file.Name)
            ),
        };
    }

    private static RateTable Parse(TableSource source, RateKind kind, InputFile file, Problems problems)
    {
        if (Xtbml.IsXml(file))
            return Xtbml.Read(file, source.Table, kind, problems);
        var sheet = SheetReader.Read(file, source.Options);
        if (SoaExport.Is(sheet))
            return SoaExport.Read(sheet, source.Table, source.Options, kind, problems);
        return source.Table > 1
            ? throw new InvalidInputException(
                file.Name,
                null,
                "holds one table. Remove 'table', and choose a sheet with 'sheet' or a column with 'columns'."
            )
            : RateSheet.Read(sheet, source.Options, kind, problems);
    }

    // Ages with no rate at either end are not part of the table. One in between is a hole.
    private static AgeYearGrid Trim(AgeYearGrid grid, string file)
    {
        var ages = grid
            .Ages.Each()
            .Where(age => grid.Years.Each().Any(year => !double.IsNaN(grid[age, year])))
            .ToList();
        grid = grid.Slice(new(ages[0], ages[^1]), grid.Years);
        if (Array.FindIndex(grid.Values, double.IsNaN) is not (>= 0 and var hole))
            return grid;
        var year = grid.Years.First + (hole / grid.Ages.Count);
        throw new InvalidInputException(
            file,
            null,
            "has no rate for age "
                + $"{grid.Ages.First + (hole % grid.Ages.Count)}{(year > 0 ? $" in {year}" : "")}. "
                + "A table needs every single age and year: fill it in."
        );
    }
}
