using Longevity.Actuarial;
using Longevity.Formats.Populations;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Tables;

/// <summary>
/// Any table of rates by age, or by age and year: one column of rates, a column for each sex, an HMD life table, or a
/// matrix.
/// </summary>
internal static class RateSheet
{
    private static readonly Field Rate = new(
        "q",
        "qx",
        "rate",
        "mortality rate",
        "probability",
        "value",
        "improvement",
        "improvement rate",
        "reduction factor",
        "scale"
    );

    // Columns of a life table that are not q, and would pass for it.
    private static readonly Field NotQ = new("mx", "m", "mu", "mux", "lx", "px", "dx", "ex", "death rate", "survival");
    private static readonly Dictionary<Sex, Field> BySex = Enum.GetValues<Sex>()
        .ToDictionary(sex => sex, SexColumns.FieldOf);

    public static IReadOnlyList<Field> Fields { get; } =
    [AxisColumns.Age, Rate, AxisColumns.Year, SexColumns.Field, .. BySex.Values];

    public static RateTable Read(Sheet sheet, TableOptions options, RateKind kind, Problems problems)
    {
        var title = HmdTitle.Of(sheet);
        if (
            title is not null
            && (title.Quantity != HmdTitle.LifeTables || title.IsByCohort || kind != RateKind.Mortality)
        )
        {
            throw new InvalidInputException(
                sheet.File,
                sheet.Line(0),
                $"holds {title.Quantity.ToLowerInvariant()}, which is not a {kind.Name} by period. "
                    + "Use an HMD life table such as fltper_1x1.txt."
            );
        }
        var open = new OpenGroups();
        if (
            Table.FindHeader(sheet, Fields, options).Matches < 2
            && AgeYearMatrix.Read(sheet, options, problems, kind.Least, kind.Most, kind.Remedy, open) is { } matrix
        )
        {
            return RateTable.Described(kind == RateKind.Mortality ? open.Filled(matrix, 1) : matrix, "");
        }

        var table = Table.Find(sheet, Fields, options, problems);
        var ages = table.Required(AxisColumns.Age).Ages();
        var years = table.Optional(AxisColumns.Year)?.Years();
        var bySex = (
            from pair in BySex
            let column = table.Optional(pair.Value)
            where column is not null
            select (Sex: pair.Key, Column: column)
        ).ToList();
        if (bySex.Count > 0 && table.Optional(Rate) is null)
        {
            return new(
                bySex.ToDictionary(
                    one => one.Sex,
                    one => Collect(table, ages, years, _ => one.Sex, one.Column, kind)[one.Sex]
                ),
                NamesSexes: true
            );
        }

        var rates =
            table.Optional(Rate) is null && table.Ignored.ToList() is [var only] && !NotQ.Keys.Contains(Field.Key(only))
                ? new(table, Array.IndexOf(table.Headers, only))
                : table.Required(Rate);
        var sexes = table.Optional(SexColumns.Field)?.RequireValues().Sexes(allowTotal: true);
        var grids = Collect(table, ages, years, row => sexes is null ? Sex.Total : sexes[row], rates, kind);
        return sexes is null
            ? RateTable.Described(grids[Sex.Total], title?.Text ?? rates.Header, isHistory: title is not null)
            : new(grids, NamesSexes: true);
    }

    public static Dictionary<Sex, AgeYearGrid> Collect(
        Table table,
        int[] ages,
        int[]? years,
        Func<int, Sex?> sexOf,
        Column column,
        RateKind kind
    )
    {
        var rates = column.Numbers(kind.Least, kind.Most, kind.Remedy);
        var labels = table.Optional(AxisColumns.Age);
        var cells = new CellCollector(table);
        for (var row = 0; row < table.Rows; row++)
        {
            // Everyone in an open group dies in it, whatever yearly rate the file gives.
            var isOpen = kind == RateKind.Mortality && labels is not null && AxisColumns.IsOpenAge(labels[row]);
            if (sexOf(row) is { } sex)
            {
                cells.Add(
                    table.Line(row),
                    sex,
                    ages[row],
                    years?[row] ?? 0,
                    isOpen && !double.IsNaN(rates[row]) ? 1 : rates[row]
                );
            }
        }

        return cells.ToGrids();
    }
}
