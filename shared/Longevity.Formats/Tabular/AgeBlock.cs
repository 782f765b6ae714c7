using System.Text.RegularExpressions;
using Longevity.Actuarial;

namespace Longevity.Formats.Tabular;

/// <summary>A run of rows by age, with its headers and titles, as a plain <see cref="Tabular.Table"/>.</summary>
internal sealed partial class AgeBlock
{
    private readonly Sheet sheet;
    private readonly List<int> rows;
    private readonly Dictionary<int, int[]> agesByColumn = [];
    private readonly List<Heading> ageColumns;
    private readonly IReadOnlyList<string> ownTitles;
    private int[]? years;
    private Sex?[]? sexes;

    public AgeBlock(
        Sheet sheet,
        List<int> rows,
        List<int> totals,
        int ageColumn,
        IReadOnlyList<Heading> headings,
        IReadOnlyList<string> titles,
        TableOptions options,
        Problems problems
    )
    {
        this.sheet = sheet;
        this.rows = rows;
        TotalRows = totals;
        Headings = headings;
        ownTitles = titles;
        ageColumns = [.. headings.Where(one => one.Index == ageColumn || IsSidePanel(one, ageColumn))];
        YearColumn = Named(AxisColumns.Year, options)
            ?? headings.FirstOrDefault(one =>
                one.Index != ageColumn
                && YearWord().IsMatch(one.Text)
                && Holds(one, cell => AxisColumns.ParseYear(cell) is not null)
            );
        SexColumn = Named(SexColumns.Field, options)
            ?? headings.FirstOrDefault(one =>
                one.Index != ageColumn
                && Holds(one, cell => Heading.SexIn(cell) is not null)
                && Holds(one, cell => cell.Length < 14)
            );
        Table = new(Plain(ageColumn), 0, options, problems);
    }

    public Table Table { get; }

    public IReadOnlyList<Heading> Headings { get; }

    /// <summary>The table before it in the sheet.</summary>
    public AgeBlock? Above { get; init; }

    /// <summary>Those at the top of the sheet, which stand over all of its tables, and then its own.</summary>
    public IReadOnlyList<string> Titles => Above is null ? ownTitles : [.. Topmost.ownTitles, .. ownTitles];

    /// <summary>Rows of the sheet, which are not among the table's.</summary>
    public IReadOnlyList<int> TotalRows { get; }

    public Heading AgeColumn => ageColumns[0];

    public Heading? YearColumn { get; }

    public Heading? SexColumn { get; }

    /// <summary>The sex that the nearest title above it to name one gives, or else the sheet's name.</summary>
    public Sex? TitleSex
    {
        get
        {
            var named = ownTitles.Concat(AgeColumn.Stack.SkipLast(1)).Select(Heading.SexIn).ToList();
            var own = named.LastOrDefault(sex => sex is Sex.Female or Sex.Male);
            if (Above is null)
                return own ?? (Heading.SexIn(sheet.Name ?? "") is { } ofSheet and not Sex.Total ? ofSheet : null);
            return own ?? (named.Contains(Sex.Total) ? Sex.Total : Above.TitleSex);
        }
    }

    /// <summary>The columns that hold numbers and label nothing.</summary>
    public IEnumerable<Heading> ValueColumns =>
        Headings
            .Except([.. ageColumns, YearColumn, SexColumn])
            .OfType<Heading>()
            .Where(one => one.Index < Table.Headers.Length && !IsRowNumber(one))
            .Where(one => rows.Exists(row => AgeBlocks.IsNumber(sheet[row, one.Index])));

    /// <summary>Null if the rows have none.</summary>
    public int[]? Years => years ??= YearColumn is null ? null : Column(YearColumn).Years();

    public Sex?[]? Sexes =>
        sexes ??= SexColumn is null ? null : Column(SexColumn).RequireValues().Sexes(allowTotal: true);

    private AgeBlock Topmost => Above?.Topmost ?? this;

    public Column Column(Heading heading) => new(Table, heading.Index);

    /// <summary>The nearest ages to the left of a column, since a side panel has its own.</summary>
    public Column AgeLabels(Heading values) =>
        Column(ageColumns.LastOrDefault(one => one.Index < values.Index) ?? ageColumns[0]);

    /// <summary>−1 in a row that the column's own panel does not reach.</summary>
    public int[] Ages(Heading values)
    {
        var labels = AgeLabels(values);
        if (!agesByColumn.TryGetValue(labels.Index, out var ages))
        {
            ages =
                ageColumns.Count == 1
                    ? labels.Ages()
                    : [.. rows.Select((_, row) => AxisColumns.ParseAge(labels[row]) ?? -1)];
            agesByColumn[labels.Index] = ages;
        }
        return ages;
    }

    public string TotalAt(int row, Heading column) => sheet[row, column.Index].ToString();

    private bool IsSidePanel(Heading heading, int ageColumn) =>
        heading.Index > ageColumn + 1
        && heading.Is(AxisColumns.Age)
        && AxisColumns.Age.Keys.Contains(Field.Key(heading.Lowest))
        && AgeLabel.Parse(sheet[rows[0], heading.Index]) is not null;

    private static bool IsRowNumber(Heading heading) => heading.Index == 0 && heading.Stack.Count == 0;

    private bool Holds(Heading heading, Func<string, bool> isRight) =>
        rows.Take(5).All(row => isRight(sheet[row, heading.Index].ToString()));

    private Heading? Named(Field field, TableOptions options)
    {
        if (!options.Columns.TryGetValue(field.Name, out var wanted))
        {
            // "Years" under "ex" is a unit.
            return Headings.FirstOrDefault(one =>
                field.Keys.Contains(Field.Key(one.Lowest))
                && !ageColumns.Contains(one)
                && !sheet[rows[0], one.Index].IsEmpty
                && (
                    one.Stack.Count == 1
                    || !Holds(one, cell => AgeBlocks.IsNumber(cell) && AxisColumns.ParseYear(cell) is null)
                )
            );
        }
        return Heading.Chosen(wanted, Headings).FirstOrDefault()
            ?? throw new InvalidInputException(
                sheet.File,
                sheet.Line(rows[0]),
                $"'columns' names the header {Wording.Quote(wanted)}, which is not here. "
                    + $"Choose from: {string.Join(", ", Headings)}.",
                "columns"
            );
    }

    private Sheet Plain(int ageColumn)
    {
        var plain = new Sheet(sheet.File, sheet.Delimiter) { Name = sheet.Name };

        // In text, a row that is wider than its header has a stray separator, which the table refuses.
        var isHeaded = sheet.Delimiter is not null && Headings.Any(one => one.Stack.Count > 0);
        var width = isHeaded
            ? Math.Max(Headings.Last(one => one.Stack.Count > 0).Index, ageColumn) + 1
            : Math.Max(Headings.Count, rows.Max(sheet.Width));
        var headers = Enumerable
            .Range(0, width)
            .Select(column =>
                Headings.ElementAtOrDefault(column) is { Stack.Count: > 0 } one
                    ? one.Text
                    : $"column {new Heading(column, []).Letter}"
            );
        plain.AddRow(headers, sheet.Line(Math.Max(rows[0] - 1, 0)));

        // Labels such as 64-65 and 65-66 are single years of age.
        var labels = rows.ConvertAll(row => AgeLabel.Parse(sheet[row, ageColumn]));
        var areIntervals = labels is [_, { } one, { } next, ..] && one.Last == one.First + 1 && next.First == one.Last;
        foreach (var (index, row) in rows.Index())
        {
            var cells = sheet.Cells(row);
            if (areIntervals && labels[index] is { } label && label.Last == label.First + 1)
            {
                cells[ageColumn] = $"{label.First}";
            }
            else if (
                index == 0
                && cells[ageColumn] is ['≤' or '<', ..]
                && labels[0] is { } edge
                && labels[1]?.Last == edge.Last + 1
            )
            {
                cells[ageColumn] = $"{edge.Last}";
            }
            plain.AddRow(cells, sheet.Line(row));
        }

        return plain;
    }

    [GeneratedRegex(
        "year|jahr|jaar|année|annee|anno|año|år|cohort|generation|birth|born|time|period|date",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex YearWord();
}
