using Longevity.Actuarial;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Populations;

/// <summary>
/// A file of deaths, exposures or people: HMD's or Eurostat's, or any table of one quantity by age and year.
/// </summary>
internal sealed class CountFile(Sheet sheet, PopulationSource spec, Problems problems)
{
    private static readonly Dictionary<Sex, Field> BySex = Enum.GetValues<Sex>()
        .ToDictionary(sex => sex, SexColumns.FieldOf);
    private static readonly Field Cohort = new("cohort");
    private readonly OpenGroups open = new();

    /// <param name="sex">The sex that the study gives the file.</param>
    /// <param name="quantity">What the study takes its numbers to be.</param>
    public Counts Read(Sex? sex, string quantity)
    {
        Field[] fields = [AxisColumns.Year, AxisColumns.Age, .. BySex.Values];
        var (counts, column) = sheet.RequireValues() switch
        {
            _ when Eurostat.Is(sheet) => Eurostat.Read(sheet, spec.Country, problems),
            _ when spec.Country is not null => throw spec.Place.Refusal(
                "country",
                $"{sheet.File} is not one of Eurostat's downloads. Remove 'country'."
            ),
            _ when Table.FindHeader(sheet, fields, spec.Options).Matches >= 3 => ReadColumns(
                Table.Find(sheet, [.. fields, Cohort], spec.Options, problems)
            ),
            _ => ReadBlocks(sex),
        };
        var sexes = string.Join(", ", counts.BySex.Keys.Select(Sexes.Name));
        var ages = $"{counts.Ages}{(counts.OpenAgeIn(counts.Years.Last) is null ? "" : "+")}";
        var what = counts.LowerLessUpper is null ? quantity : $"{quantity} by Lexis triangle";
        problems.Readings.Add(new(sheet.File, sheet.Name, column, sexes, what, ages, $"{counts.Years}"));
        return counts;
    }

    // A column for each sex.
    private (Counts, string Column) ReadColumns(Table table)
    {
        table.Require([AxisColumns.Year], [AxisColumns.Age], [.. BySex.Values]);
        var yearLabels = table.Required(AxisColumns.Year);
        var years = yearLabels.YearsAcrossBorders();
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

        var births = table.Optional(Cohort);
        var counts = new Counts(sheet.File, [], open, string.Join(' ', table.Titles()))
        {
            LowerLessUpper = births is null ? null : [],
        };
        foreach (var (sex, field) in BySex.Where(one => table.Optional(one.Value) is not null))
        {
            var values = table.Required(field).Numbers(0, PopulationTable.MostCount, PopulationTable.CountRemedy);
            var cells = new CellCollector(table);
            var upper = new Dictionary<(int Age, int Year), double>();
            for (var row = 0; row < table.Rows; row++)
            {
                var isUpper = births is not null && AxisColumns.ParseYear(births[row]) == years[row] - ages[row] - 1;
                if (yearLabels[row].EndsWith('-'))
                    counts.InOldBorders[(sex, ages[row], years[row])] = values[row];
                else if (!isUpper || !upper.TryAdd((ages[row], years[row]), values[row]))
                    cells.Add(table.Line(row), sex, ages[row], years[row], values[row]);
            }

            var lower = cells.ToGrids()[sex];
            counts.BySex[sex] = births is null ? lower : WithUpper(lower, upper, sign: 1);
            counts.LowerLessUpper?.Add(sex, WithUpper(lower, upper, sign: -1));
        }

        return (counts, "one for each sex");
    }

    // An open group is one row, and has no triangles to differ.
    private AgeYearGrid WithUpper(AgeYearGrid lower, Dictionary<(int Age, int Year), double> upper, int sign) =>
        AgeYearGrid.Of(lower.Ages, lower.Years, (age, year) =>
        {
            if (upper.TryGetValue((age, year), out var deaths))
                return lower[age, year] + (sign * deaths);
            if (!open.Cells.Contains((age, year)))
                return double.NaN;
            return sign > 0 ? lower[age, year] : 0;
        });

    private (Counts, string Column) ReadBlocks(Sex? given)
    {
        var blocks = new AgeBlocks(sheet.WithAgesDown(spec.Options, problems), spec.Options, problems).Find();
        var sets = blocks
            .SelectMany(ValueSet.In)
            .Where(set => set.HasYearsAcross || set.Block.YearColumn is not null)
            .ToList();
        if (sets.Count == 0)
        {
            throw new InvalidInputException(
                sheet.File,
                sheet.Line(0),
                "this is neither an HMD file (Year, Age, Female, Male) nor a table of one quantity by age and year. "
                    + "Name a table with both deaths and exposure by 'file:'.",
                "file"
            );
        }

        var counts = new Counts(sheet.File, [], open, string.Join(' ', blocks[0].Titles));
        foreach (var set in sets)
        {
            var numbers = set.Numbers();
            foreach (var (column, values) in set.Columns.Zip(numbers))
                values.Within(set.Block.Column(column), 0, PopulationTable.MostCount, PopulationTable.CountRemedy);
            CheckTotals(set, numbers);
            foreach (var (ofRows, grid) in set.ToGrids(numbers, open))
            {
                if (
                    !counts.BySex.TryAdd(
                        set.Block.SexColumn is null ? SexOf(set, sets.Count == 1 ? given : null) : ofRows,
                        grid
                    )
                )
                {
                    throw set.Block.Table.Refusal(
                        $"several columns or tables could hold the numbers: {string.Join("; ", sets.Take(20))}. "
                            + "Keep one of them for each sex."
                    );
                }
            }
        }

        if (counts.BySex.Values.DistinctBy(grid => (grid.Ages, grid.Years)).Count() > 1)
        {
            throw new InvalidInputException(
                sheet.File,
                null,
                "its sexes differ in their ages or years. Cut them to the same."
            );
        }
        return (counts, string.Join("; ", sets));
    }

    private Sex SexOf(ValueSet set, Sex? given)
    {
        var own = new Heading(0, set.Words).Sex ?? set.Block.TitleSex;
        if (own is { } named && given is { } used && named != used)
        {
            problems.Warn(
                Subject.InFile(Name),
                "file-of-other-sex",
                $"{Name} describes itself as {named.Name()}, and the study uses it for {used.Name()} lives."
            );
        }
        return given
            ?? own
            ?? throw new InvalidInputException(
                sheet.File,
                sheet.Line(0),
                "a matrix does not say its sex. Add 'sex: female', 'male' or 'total' to the population.",
                "sex",
                "male",
                "total"
            );
    }

    // A total is set aside. One that the ages do not add up to shows a row that is missing or of unknown age.
    private void CheckTotals(ValueSet set, double[][] numbers)
    {
        if (set.Block is not { TotalRows: [var row], SexColumn: null, YearColumn: null })
            return;
        var mark = NumberColumns.Mark([.. set.Columns.Select(set.Block.Column)]);
        foreach (var (column, values) in set.Columns.Zip(numbers))
        {
            var sum = values.Where(double.IsFinite).Sum();
            var total = NumberText.Parse(set.Block.TotalAt(row, column), mark);
            if (!(Math.Abs(sum - total) > (0.001 * total) + 1))
                continue;
            problems.Warn(
                Subject.InFile(Name),
                "total-differs",
                $"{Name}: In {column.Year} the ages add up to {sum:N0}, and the totals row says {total:N0}. "
                    + "The ages are used as they stand."
            );
            return;
        }
    }

    private string Name => sheet.Name is null ? sheet.File : $"{sheet.File}, sheet {Wording.Quote(sheet.Name)},";
}
