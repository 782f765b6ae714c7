using Longevity.Actuarial;

namespace Longevity.Formats.Tabular;

/// <summary>One quantity in a block: a column, or a run of columns that are headed by years.</summary>
internal sealed record ValueSet(AgeBlock Block, IReadOnlyList<Heading> Columns, bool HasYearsAcross)
{
    /// <summary>The header cells that its columns share, from the top down.</summary>
    public IReadOnlyList<string> Words => HasYearsAcross ? WithoutYear(Columns[0]) : Columns[0].Stack;

    public string Letters => Columns.Count == 1 ? Columns[0].Letter : $"{Columns[0].Letter} to {Columns[^1].Letter}";

    public static IEnumerable<ValueSet> In(AgeBlock block)
    {
        var all = block.ValueColumns.ToList();
        var dated = block.YearColumn is null ? all.FindAll(column => column.Year is not null) : [];

        // A year that stands above several quantities is only part of their header.
        var runs = Runs(dated).Where(run => run.Count > 1 || run[0].Stack.Count == 1).ToList();
        var others = all.Except(runs.SelectMany(run => run));
        return runs.Select(run => new ValueSet(block, run, HasYearsAcross: true))
            .Concat(others.Select(column => new ValueSet(block, [column], HasYearsAcross: false)))
            .OrderBy(set => set.Columns[0].Index);
    }

    /// <summary>The numbers as the cells write them, a column at a time. NaN where one is missing or refused.</summary>
    public double[][] Numbers() => NumberColumns.NumbersAsWritten([.. Columns.Select(Block.Column)]);

    /// <summary>
    /// By the sex of the rows, or under <see cref="Sex.Total"/> if they have none. Without years, the year is 0.
    /// </summary>
    public Dictionary<Sex, AgeYearGrid> ToGrids(double[][] numbers, OpenGroups open)
    {
        var cells = new CellCollector(Block.Table);
        var sexes = Block.Sexes;
        foreach (var (index, column) in Columns.Index())
        {
            var ages = Block.Ages(column);
            var labels = Block.AgeLabels(column);
            var ofColumn = HasYearsAcross ? column.Year : null;
            for (var row = 0; row < ages.Length; row++)
            {
                var year = ofColumn ?? Block.Years?[row] ?? 0;
                if ((sexes is null ? Sex.Total : sexes[row]) is { } sex)
                    cells.Add(Block.Table.Line(row), sex, ages[row], year, numbers[index][row]);
                open.Note(labels[row], ages[row], year);
            }
        }

        return cells.ToGrids();
    }

    public override string ToString() =>
        Words.Count == 0 ? Letters : $"{Letters} {Wording.QuoteHeader(string.Join(' ', Words))}";

    private static List<string> WithoutYear(Heading column) =>
        [.. column.Stack.Where(cell => new Heading(0, [cell]).Year is null)];

    // Columns with the same other headers, until a year comes again.
    private static IEnumerable<List<Heading>> Runs(List<Heading> dated)
    {
        foreach (var alike in dated.GroupBy(column => string.Join(' ', WithoutYear(column))))
        {
            var run = new List<Heading>();
            foreach (var column in alike)
            {
                if (run.Exists(earlier => earlier.Year == column.Year))
                {
                    yield return run;
                    run = [];
                }

                run.Add(column);
            }

            yield return run;
        }
    }
}
