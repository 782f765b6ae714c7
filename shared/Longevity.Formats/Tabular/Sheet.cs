using System.Runtime.CompilerServices;

namespace Longevity.Formats.Tabular;

/// <summary>The cells of a text file or worksheet as trimmed text, without its blank rows.</summary>
internal sealed class Sheet(string file, char? delimiter)
{
    private readonly TextPool texts = new();
    private readonly BlockList<int> cells = new();
    private readonly BlockList<int> rowEnds = new();
    private readonly BlockList<int> lines = new();
    private readonly BlockList<int> blanksAtEnd = new();
    private int pendingBlanks;

    public string File => file;

    /// <summary>Null for a worksheet, and a space where columns are aligned with blanks.</summary>
    public char? Delimiter => delimiter;

    /// <summary>A worksheet's name.</summary>
    public string? Name { get; init; }

    /// <summary>How many cells hold <see cref="UnsavedFormulas.Mark"/>.</summary>
    public int UnsavedFormulaCount { get; init; }

    /// <summary>Whether its serial dates count from 1 January 1904.</summary>
    public bool CountsFrom1904 { get; init; }

    /// <summary>A worksheet's rows that are hidden or filtered out. They are read like any other.</summary>
    public IReadOnlyList<int> HiddenLines { get; init; } = [];

    /// <summary>A worksheet's rows that take a value from a merged cell above them.</summary>
    public IReadOnlyList<int> MergedLines { get; init; } = [];

    /// <summary>The number that messages give to the file's first line.</summary>
    public int FirstLine { get; init; } = 1;

    /// <inheritdoc cref="InputFile.IsDataFrame"/>
    public bool IsDataFrame { get; init; }

    public int Rows => lines.Count;

    /// <summary>Empty beyond a row's last cell.</summary>
    public ReadOnlySpan<char> this[int row, int column] => texts[TextNumber(row, column)];

    /// <summary>
    /// Cells with the same number have the same text. Most cells with the same text have the same number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TextNumber(int row, int column)
    {
        var cell = RowStart(row) + column;
        return cell < rowEnds[row] ? cells[cell] : TextPool.Empty;
    }

    /// <summary>Up to the row's last cell that is not empty.</summary>
    public int Width(int row) => rowEnds[row] - RowStart(row);

    /// <summary>With the empty cells at the row's end.</summary>
    public int FullWidth(int row) => Width(row) + blanksAtEnd[row];

    public int Line(int row) => lines[row];

    public string[] Cells(int row) =>
        [.. Enumerable.Range(0, Width(row)).Select(column => this[row, column].ToString())];

    /// <summary>The lines that are not chosen, and are kept only for what they say of a person on other lines.</summary>
    public IReadOnlySet<int> AsideLines { get; set; } = new HashSet<int>();

    /// <summary>Some of the rows, as a sheet of their own.</summary>
    public Sheet Slice(int firstRow, int endRow) => Only(Enumerable.Range(firstRow, Math.Max(endRow - firstRow, 0)));

    /// <inheritdoc cref="Slice"/>
    public Sheet Only(IEnumerable<int> rows)
    {
        var slice = new Sheet(file, delimiter)
        {
            Name = Name,
            IsDataFrame = IsDataFrame,
            CountsFrom1904 = CountsFrom1904,
            UnsavedFormulaCount = UnsavedFormulaCount,
            HiddenLines = HiddenLines,
            MergedLines = MergedLines,
        };
        foreach (var row in rows)
        {
            for (var column = 0; column < FullWidth(row); column++)
                slice.AddCell(this[row, column]);
            slice.EndRow(Line(row));
        }

        return slice;
    }

    public void AddCell(ReadOnlySpan<char> cell)
    {
        if (cell is not ([> ' ' and < '\u007F'] or [> ' ' and < '\u007F', .., > ' ' and < '\u007F']))
            cell = cell.Trim().Trim("\uFEFF\u200B\u001A").Trim();
        if (cell.IsEmpty)
        {
            pendingBlanks++;
            return;
        }

        if (cells.Count - RowStart(Rows) + pendingBlanks >= Limits.Columns)
        {
            throw new InvalidInputException(
                file,
                null,
                $"has more than {Limits.Columns:N0} columns. Remove those that are not needed."
            );
        }
        for (; pendingBlanks > 0; pendingBlanks--)
            cells.Add(TextPool.Empty);
        cells.Add(texts.Add(cell));
    }

    public void AddRow(IEnumerable<string> row, int line)
    {
        foreach (var cell in row)
            AddCell(cell);
        EndRow(line);
    }

    public void EndRow(int line)
    {
        var blanks = pendingBlanks;
        pendingBlanks = 0;
        if (cells.Count == RowStart(Rows))
            return;
        if (Rows == Limits.Rows)
            throw new InvalidInputException(file, line, $"has more than {Limits.Rows:N0} rows. Split it.");
        rowEnds.Add(cells.Count);
        blanksAtEnd.Add(blanks);
        lines.Add(line - 1 + FirstLine);
    }

    private int RowStart(int row) => row == 0 ? 0 : rowEnds[row - 1];
}
