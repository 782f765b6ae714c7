using Longevity.Actuarial;

namespace Longevity.Formats.Tabular;

/// <summary>Gathers values by sex, age and year into grids, and refuses a cell that is given twice.</summary>
internal sealed class CellCollector(string file, int headerLine, Problems problems)
{
    private readonly Dictionary<int, (double Value, int Line)> cells = [];
    private readonly SortedSet<Sex> sexes = [];
    private readonly HashSet<int> ages = [],
        years = [];
    private int lastRefused = -1;
    private readonly Table? table;

    public CellCollector(Table table)
        : this(table.Sheet.File, table.HeaderLine, table.Problems) => this.table = table;

    /// <summary>Ignores a cell whose age or year was refused, as −1.</summary>
    public void Add(int line, Sex sex, int age, int year, double value)
    {
        if (age < 0 || year < 0)
            return;
        if (!cells.TryAdd(Key(sex, age, year), (value, line)) && lastRefused != line)
        {
            var earlier = cells[Key(sex, age, year)].Line;
            problems.Add(
                file,
                line,
                "repeated cell",
                () =>
                    $"age {age}{(year > 0 ? $" in {year}" : "")} is already given on line {earlier}. {Remedy(earlier, line)}",
                "sex",
                "where"
            );

            lastRefused = line;
        }

        sexes.Add(sex);
        ages.Add(age);
        years.Add(year);
    }

    /// <summary>A grid for each sex over the same ages and years, NaN where no value was given.</summary>
    public Dictionary<Sex, AgeYearGrid> ToGrids()
    {
        if (cells.Count == 0)
        {
            throw new InvalidInputException(
                file,
                headerLine,
                "no row below this header could be read. Check that it is the right file."
            );
        }
        var ageRange = new AgeRange(ages.Min(), ages.Max());
        var yearRange = new YearRange(years.Min(), years.Max());
        if (table?.Options.HasAgeGroups != true && ages.Count > 2 && ages.Count * 3 < ageRange.Count + 3)
        {
            throw new InvalidInputException(
                file,
                headerLine,
                $"the ages go in steps ({string.Join(", ", ages.Order().Take(4))}, …), "
                    + "and the models need single years. Use data by single age. "
                    + AxisColumns.UngroupRemedy,
                "ungroup"
            );
        }
        return sexes.ToDictionary(
            sex => sex,
            sex =>
                AgeYearGrid.Of(ageRange, yearRange, (age, year) =>
                    cells.TryGetValue(Key(sex, age, year), out var cell) ? cell.Value : double.NaN
                )
        );
    }

    // A column of words in which the two rows differ tells them apart.
    private string Remedy(int earlierLine, int line)
    {
        const string Usual =
            "If they are of different sexes, say so in a column 'sex'. If another column tells them apart, "
            + "choose rows with 'where'; if not, keep one of the two.";
        var rows = Enumerable
            .Range(0, table?.Rows ?? 0)
            .Where(row => table?.Line(row) is { } at && (at == earlierLine || at == line));
        if (table is null || rows.ToList() is not [var first, var second])
            return Usual;
        var choices = table
            .Headers.Select((_, index) => new Column(table, index))
            .Where(column => !column[first].SequenceEqual(column[second]))
            .Where(column =>
                !column.IsMissing(first) && !column.IsMissing(second) && !AgeBlocks.IsNumber(column[first])
            )
            .Select(column => $"{YamlText.Scalar(column.Header)}: {YamlText.Scalar(column[first].ToString())}");
        return choices.FirstOrDefault() is { } choice
            ? $"Choose the rows to read, as in 'where: {{ {Wording.Printable(choice)} }}'."
            : Usual;
    }

    private static int Key(Sex sex, int age, int year) => (((year * 256) + age) * 3) + (int)sex;
}
