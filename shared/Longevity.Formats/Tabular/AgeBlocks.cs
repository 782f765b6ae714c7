namespace Longevity.Formats.Tabular;

/// <summary>
/// Finds the runs of rows by age in a sheet, by their labels and numbers, whatever stands around them.
/// </summary>
internal sealed class AgeBlocks(Sheet sheet, TableOptions options, Problems problems)
{
    private const int MostTitleRows = 200;
    private const int MostHeaderRows = 8;
    private const int RowsSampled = 400;

    /// <summary>In order. A sheet has several where one table stands below another.</summary>
    public List<AgeBlock> Find()
    {
        var blocks = new List<AgeBlock>();
        if (Start() is not var (first, ageColumn))
            return blocks;
        var above = 0;
        while (first < sheet.Rows)
        {
            var (rows, totals, end) = Run(first, ageColumn);
            var headerRows = HeaderRows(above, first, ageColumn);
            var titles = Enumerable
                .Range(above, first - above)
                .Except(headerRows)
                .Select(row => string.Join(' ', sheet.Cells(row)))
                .ToList();

            // A lone label such as "Females" starts another table under the same headers.
            var headings = headerRows.Count == 0 && blocks.Count > 0 ? blocks[^1].Headings : Headings(headerRows, rows);
            blocks.Add(
                new(sheet, rows, totals, ageColumn, headings, titles, options, problems)
                {
                    Above = blocks.LastOrDefault(),
                }
            );
            above = end;
            first = Enumerable
                .Range(end, sheet.Rows - end)
                .FirstOrDefault(row => StartsRun(row, ageColumn), sheet.Rows);
        }

        return blocks;
    }

    public static bool IsNumber(ReadOnlySpan<char> cell) =>
        !double.IsNaN(NumberText.Parse(cell, DecimalMark.Point))
        || !double.IsNaN(NumberText.Parse(cell, DecimalMark.Comma));

    private (int Row, int Column)? Start()
    {
        for (var row = 0; row < Math.Min(sheet.Rows, MostTitleRows); row++)
        {
            var columns = Enumerable
                .Range(0, sheet.Width(row))
                .Where(column => StartsRun(row, column) && CountsUp(row, column))
                .ToList();
            if (columns.Count == 0)
                continue;
            var headings = Headings(HeaderRows(0, row, columns[0]), [row]);
            if (options.Columns.TryGetValue(AxisColumns.Age.Name, out var wanted))
            {
                if (Heading.Chosen(wanted, headings) is [var chosen, ..])
                    return (row, chosen.Index);
                throw new InvalidInputException(
                    sheet.File,
                    sheet.Line(row),
                    $"'columns' names the header {Wording.Quote(wanted)}, which is not here. "
                        + $"Choose from: {string.Join(", ", headings)}.",
                    "columns"
                );
            }

            // Row numbers count up too, so a header decides; and then a header of any kind.
            return (
                row,
                columns
                    .OrderBy(column => !headings[column].Is(AxisColumns.Age))
                    .ThenBy(column => headings[column].Stack.Count == 0)
                    .First()
            );
        }

        return null;
    }

    private bool StartsRun(int row, int column)
    {
        if (AgeLabel.Parse(sheet[row, column]) is null || row + 1 == sheet.Rows)
            return false;
        var others = sheet.Cells(row).Where((_, index) => index != column).ToList();
        var hasValues =
            others.Exists(cell => IsNumber(cell) || (cell.Length > 0 && Column.IsMissing(cell)))
            || others.TrueForAll(cell => cell.Length == 0);
        return hasValues
            && !NumbersTheColumns(row)
            && Enumerable
                .Range(row + 1, Math.Min(2, sheet.Rows - row - 1))
                .Any(next => AgeLabel.Parse(sheet[next, column]) is not null);
    }

    // Such as 1, 2, 3, 4 under the headers, or the durations of a select table.
    private bool NumbersTheColumns(int row)
    {
        var numbers = sheet
            .Cells(row)
            .Where(cell => cell.Length > 0)
            .Select(cell => AxisColumns.Whole(cell.Trim('(', ')')))
            .ToList();
        return numbers is [{ } start, _, _, ..] && numbers.Index().All(one => one.Item == start + one.Index);
    }

    // Ages move by a year or a group, or stay while the years move.
    private bool CountsUp(int first, int column)
    {
        var labels = Enumerable
            .Range(first, Math.Min(RowsSampled, sheet.Rows - first))
            .Select(row => AgeLabel.Parse(sheet[row, column]))
            .ToList();
        var ages = labels.OfType<AgeLabel>().Select(label => label.First).ToList();
        var isWhole =
            Enumerable
                .Range(first, Math.Min(3, labels.Count))
                .Count(row => labels[row - first] is null && IsNumber(sheet[row, column])) < 2;
        return isWhole && ages.Distinct().Count() > 1;
    }

    // A run goes on across a repeated header or a mistyped label, and ends where the ages start again under a new
    // title.
    private (List<int> Rows, List<int> Totals, int End) Run(int first, int ageColumn)
    {
        List<int> rows = [first];
        var totals = new List<int>();
        var between = new List<int>();
        var last = AgeLabel.Parse(sheet[first, ageColumn])?.First ?? 0;
        for (var row = first + 1; row < sheet.Rows; row++)
        {
            if (AxisColumns.IsTotal(sheet[row, ageColumn]) && between.Count == 0)
            {
                totals.Add(row);
                continue;
            }

            if (
                AgeLabel.Parse(sheet[row, ageColumn]) is not { } label
                || NumbersTheColumns(row)
                || IsNote(row, ageColumn, label, last)
            )
            {
                between.Add(row);
                continue;
            }

            if (between.Count > 0 && label.First <= last && !between.TrueForAll(other => IsDataLike(other, first)))
                break;
            rows.AddRange(between.Where(other => IsDataLike(other, first)));
            rows.Add(row);
            between.Clear();
            last = label.First;
        }

        // A last label that is not understood must be refused, and not taken for a footnote.
        if (
            between is [var next, ..]
            && IsDataLike(next, first)
            && sheet[next, ageColumn] is [>= '0' and <= '9', ..]
            && AxisColumns.ParseYear(sheet[next, ageColumn]) is null
            && !NumbersTheColumns(next)
        )
        {
            rows.Add(next);
        }
        return (rows, totals, Math.Max(rows[^1], totals.LastOrDefault()) + 1);
    }

    // A numbered footnote.
    private bool IsNote(int row, int ageColumn, AgeLabel label, int lastAge) =>
        label.First < lastAge && sheet.Width(row) == ageColumn + 2 && sheet[row, ageColumn + 1].Length > 25;

    private bool IsDataLike(int row, int firstRow)
    {
        var numbers = sheet.Cells(row).Where(cell => IsNumber(cell)).ToList();
        var isHeader = numbers.Count > 1 && numbers.TrueForAll(cell => AxisColumns.ParseYear(cell) is not null);
        return numbers.Count > 0
            && !isHeader
            && !NumbersTheColumns(row)
            && 2 * (numbers.Count + 1) >= sheet.Cells(firstRow).Count(cell => IsNumber(cell));
    }

    // Upwards from the data, as far as a title.
    private List<int> HeaderRows(int above, int first, int ageColumn)
    {
        var rows = new List<int>();
        var most = sheet.Delimiter == ' ' ? 1 : MostHeaderRows;
        for (var row = first - 1; row >= above && rows.Count < most; row--)
        {
            if (AxisColumns.IsTotal(sheet[row, ageColumn]) && IsDataLike(row, first))
                continue;
            var filled = sheet.Cells(row).Count(cell => cell.Length > 0);
            var isTitle = filled == 1 && sheet.Width(row) <= ageColumn + 1;

            if (isTitle && rows.Count == 0 && above == 0 && row > 0 && sheet.Width(row - 1) > ageColumn + 1)
                continue;
            if (isTitle)
                break;
            rows.Insert(0, row);
        }

        return rows;
    }

    // An upper header spans to the right, until the next one in its row or above it, or an empty column.
    private List<Heading> Headings(List<int> headerRows, List<int> dataRows)
    {
        var width = headerRows.Concat(dataRows).Max(sheet.Width);
        var stacks = Enumerable.Range(0, width).Select(_ => new List<string>()).ToList();
        var isEmpty = stacks
            .Select((_, column) => headerRows.Concat(dataRows).All(row => sheet[row, column].IsEmpty))
            .ToList();
        foreach (var row in headerRows)
        {
            var spanning = "";
            for (var column = 0; column < width; column++)
            {
                var cell = string.Join(
                    ' ',
                    sheet[row, column].ToString().Split(['\r', '\n', ' '], StringSplitOptions.RemoveEmptyEntries)
                );
                var isUpper = headerRows.Exists(lower => lower > row && !sheet[lower, column].IsEmpty);
                var isUnderNew = headerRows.Exists(upper => upper < row && !sheet[upper, column].IsEmpty);
                if (cell.Length > 0 || isEmpty[column] || !isUpper || isUnderNew)
                    spanning = cell;
                if (spanning.Length > 0)
                    stacks[column].Add(spanning);

                // The header of the ages, or of the years, is its own.
                if (column == 0 && sheet.Width(row) > 1 && !IsSexAlone(cell))
                    spanning = "";
            }
        }

        return [.. stacks.Select((stack, column) => new Heading(column, stack))];

        static bool IsSexAlone(string cell) => cell.Length < 12 && Heading.SexIn(cell) is not null;
    }
}
