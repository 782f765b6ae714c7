using System.Collections;

namespace Longevity.Formats.Tabular;

/// <summary>The rows of a sheet below its header, with columns found by name.</summary>
internal sealed class Table
{
    private const int MostTitleRows = 100;
    private readonly Dictionary<Field, int> columns = [];
    private readonly int headerRow;
    private readonly List<int> linesWithExtraSeparators;
    private BitArray? excused;

    public Table(Sheet sheet, int headerRow, TableOptions options, Problems problems)
    {
        Sheet = sheet;
        this.headerRow = headerRow;
        Options = options;
        Problems = problems;
        Headers = sheet.Cells(headerRow);
        if (Rows == 0)
            throw Refusal("there are no rows below the header. Add the data.");
        for (var row = 0; row < Rows; row++)
        {
            if (Width(row) > Headers.Length)
            {
                Refuse(
                    row,
                    $"this row has more cells than the header's {Headers.Length}. "
                        + "Put quotes round any value that holds the separator, or give each column a header."
                );
            }
        }

        linesWithExtraSeparators = ExtraSeparators.Lines(sheet, headerRow);
        ExtraSeparators.Warn(sheet.File, linesWithExtraSeparators, problems);
    }

    public Sheet Sheet { get; }

    public TableOptions Options { get; }

    public Problems Problems { get; }

    public string[] Headers { get; }

    public int Rows => Sheet.Rows - headerRow - 1;

    public int HeaderLine => Sheet.Line(headerRow);

    /// <summary>Headers that match no field.</summary>
    public IEnumerable<string> Ignored =>
        Headers.Where((header, column) => header.Length > 0 && !columns.ContainsValue(column));

    public ReadOnlySpan<char> this[int row, int column] => Sheet[headerRow + 1 + row, column];

    /// <summary>The first row that names the most fields, and how many it names.</summary>
    public static (int Row, int Matches) FindHeader(Sheet sheet, IReadOnlyList<Field> fields, TableOptions options) =>
        Enumerable
            .Range(0, Math.Min(sheet.Rows, MostTitleRows))
            .Select(row => (Row: row, Keys: sheet.Cells(row).Select(Field.Key).ToHashSet()))
            .Select(row => (row.Row, Matches: fields.Count(field => KeysOf(field, options).Any(row.Keys.Contains))))
            .MaxBy(row => row.Matches);

    public static Table Find(Sheet sheet, IReadOnlyList<Field> fields, TableOptions options, Problems problems)
    {
        var (row, matches) = FindHeader(sheet, fields, options);
        if (matches == 0)
        {
            throw new InvalidInputException(
                sheet.File,
                sheet.Line(0),
                $"no row has the headers {string.Join(", ", fields.Take(5).Select(field => field.Name))}. "
                    + "Add a header row, or name the file's own with 'columns:'.",
                "columns"
            );
        }

        var table = new Table(sheet, row, options, problems);
        table.Match(fields);
        return table;
    }

    public int TextNumber(int row, int column) => Sheet.TextNumber(headerRow + 1 + row, column);

    public int Line(int row) => Sheet.Line(headerRow + 1 + row);

    /// <inheritdoc cref="Sheet.Width"/>
    public int Width(int row) => Sheet.Width(headerRow + 1 + row);

    /// <summary>Whether a row has more separators than the header.</summary>
    public bool GoesPastHeader(int row) => Sheet.FullWidth(headerRow + 1 + row) > Sheet.FullWidth(headerRow);

    /// <summary>Whether it has more than the other rows too.</summary>
    public bool HasExtraSeparators(int row) => linesWithExtraSeparators.BinarySearch(Line(row)) >= 0;

    public Column? Optional(Field field) => columns.TryGetValue(field, out var index) ? new(this, index) : null;

    /// <summary>Refuses the file if, for any of the groups, it has none of the fields.</summary>
    public void Require(params Field[][] groups)
    {
        Problem[] missing =
        [
            .. groups
                .Where(group => !group.Any(columns.ContainsKey))
                .Select(group => new Problem(
                    Sheet.File,
                    HeaderLine,
                    $"there is no {string.Join(" or ", group.Select(field => $"'{field.Name}'"))} column "
                        + $"among {Wording.Quote(string.Join(", ", Headers))}. "
                        + $"Rename a column, or add 'columns: {{ {group[0].Name}: HEADER }}' to the study.",
                    "columns"
                )),
        ];
        if (missing.Length > 0)
            throw new InvalidInputException(missing);
    }

    public Column Required(Field field)
    {
        Require([field]);
        return new(this, columns[field]);
    }

    /// <summary>The cells above the header, such as a title.</summary>
    public IEnumerable<string> Titles() =>
        Enumerable.Range(0, headerRow).Select(row => string.Join(' ', Sheet.Cells(row)));

    /// <summary>From now on, nothing in this row is a problem: its values are not needed.</summary>
    public void Excuse(int row) => (excused ??= new(Rows))[row] = true;

    public bool IsAside(int row) => Sheet.AsideLines.Count > 0 && Sheet.AsideLines.Contains(Line(row));

    public bool IsExcused(int row) => excused?[row] == true;

    public void Refuse(int row, string message, params IReadOnlyList<string> keys) =>
        Refuse(row, message, () => message, keys);

    /// <summary>Rows with the same cause are one problem.</summary>
    public void Refuse(int row, string cause, Func<string> message, params IReadOnlyList<string> keys)
    {
        if (!IsExcused(row))
            Problems.Add(Sheet.File, Line(row), cause, message, keys);
    }

    /// <summary>An amount that is split in a column that is not read still moves the cells after it.</summary>
    public void CheckUnreadForSplits(IReadOnlyCollection<int>? read = null)
    {
        read ??= columns.Values;
        foreach (var unread in Enumerable.Range(0, read.DefaultIfEmpty().Max()).Except(read))
            SplitAmounts.Check(new(this, unread), mayBeSmall: true);
    }

    public void WarnOfIgnoredColumns()
    {
        if (Ignored.Any())
        {
            Problems.Warn(
                Subject.InFile(Sheet.File),
                "columns-not-used",
                $"{Sheet.File}: Nothing is read from {Wording.Quotes(Ignored)}.",
                "columns"
            );
        }
    }

    public InvalidInputException Refusal(string message, params IReadOnlyList<string> keys) =>
        new(Sheet.File, HeaderLine, message, keys);

    private static IReadOnlyList<string> KeysOf(Field field, TableOptions options) =>
        options.Columns.TryGetValue(field.Name, out var header) ? [Field.Key(header)] : field.Keys;

    private void Match(IReadOnlyList<Field> fields)
    {
        var keys = Array.ConvertAll(Headers, Field.Key);
        foreach (var field in fields.OrderByDescending(field => Options.Columns.ContainsKey(field.Name)))
        {
            var wanted = KeysOf(field, Options);
            var header = Options.Columns.GetValueOrDefault(field.Name);
            var found = Enumerable
                .Range(0, keys.Length)
                .Where(column => wanted.Contains(keys[column]) && !columns.ContainsValue(column))
                .ToList();
            if (
                found.Count > 1
                && found.FindAll(column => header is null ? keys[column] == wanted[0] : Headers[column] == header)
                    is [var exact]
            )
            {
                found = [exact];
            }
            if (found.Count > 1)
            {
                throw Refusal(
                    $"{string.Join(" and ", found.Select(column => Wording.Quote(Headers[column])))} could "
                        + $"each be the {field.Name}. Remove one, or choose with 'columns:'.",
                    "columns"
                );
            }
            if (found.Count == 1)
            {
                columns[field] = found[0];
            }
            else if (header is not null)
            {
                throw Refusal(
                    $"'columns' names the header {Wording.Quote(header)}, which is not here. "
                        + $"{Wording.Suggest(header, Headers)}",
                    "columns"
                );
            }
        }
    }
}
