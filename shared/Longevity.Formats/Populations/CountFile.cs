using Longevity.Actuarial;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Populations;

/// <summary>
/// A file of deaths or of exposures: HMD's layout with a column for each sex, or an age-by-year matrix.
/// </summary>
internal static class CountFile
{
    private static readonly Dictionary<Sex, Field> BySex = Enum.GetValues<Sex>()
        .ToDictionary(sex => sex, SexColumns.FieldOf);

    public static Dictionary<Sex, AgeYearGrid> Read(
        Sheet sheet,
        Sex? matrixSex,
        TableOptions options,
        Problems problems,
        OpenGroups open
    )
    {
        Field[] fields = [AxisColumns.Year, AxisColumns.Age, .. BySex.Values];
        if (Table.FindHeader(sheet, fields, options).Matches >= 3)
            return ReadColumns(Table.Find(sheet, fields, options, problems), open);
        var matrix = AgeYearMatrix.Read(
            sheet,
            options,
            problems,
            0,
            PopulationTable.MostCount,
            PopulationTable.CountRemedy,
            open
        )
            ?? throw new InvalidInputException(
                sheet.File,
                sheet.Line(0),
                "this is neither an HMD file (Year, Age, Female, "
                    + "Male) nor a matrix with ages down and years across. "
                    + "Name a table with both deaths and exposure by 'file:'."
            );
        var sex = matrixSex
            ?? throw new InvalidInputException(
                sheet.File,
                sheet.Line(0),
                "a matrix does not say its sex. Add 'sex: female', 'male' or 'total' to the population."
            );
        return new() { [sex] = matrix };
    }

    private static Dictionary<Sex, AgeYearGrid> ReadColumns(Table table, OpenGroups open)
    {
        table.Require([AxisColumns.Year], [AxisColumns.Age], [.. BySex.Values]);
        var years = table.Required(AxisColumns.Year).Years();
        var ages = table.Required(AxisColumns.Age).Ages();
        open.Note(table.Required(AxisColumns.Age), ages, years);

        // Where blanks part the cells, one that is left out would move its neighbours into the wrong columns.
        for (var row = 0; row < table.Rows && table.Sheet.Delimiter == ' '; row++)
        {
            if (table[row, table.Headers.Length - 1].IsEmpty)
            {
                table.Refuse(
                    row,
                    $"this row has fewer cells than the header's {table.Headers.Length}. Write '.' for a missing value."
                );
            }
        }

        var grids = new Dictionary<Sex, AgeYearGrid>();
        foreach (var (sex, field) in BySex)
        {
            if (table.Optional(field) is not { } column)
                continue;
            var values = column.Numbers(0, PopulationTable.MostCount, PopulationTable.CountRemedy);

            var cells = new CellCollector(table);
            for (var row = 0; row < table.Rows; row++)
                cells.Add(table.Line(row), sex, ages[row], years[row], values[row]);
            grids[sex] = cells.ToGrids()[sex];
        }

        return grids;
    }
}
