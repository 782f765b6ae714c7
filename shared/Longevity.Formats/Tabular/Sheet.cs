using System.Runtime.InteropServices;

namespace Longevity.Formats.Tabular;

/// <summary>The cells of a text file or worksheet as trimmed text, without its blank rows. One buffer holds all cells, so that millions of rows stay small.</summary>
internal sealed class Sheet(string file, char? delimiter)
{
    private readonly List<char> text = [];
    private readonly List<int> cellEnds = [0];
    private readonly List<int> rowEnds = [0];
    private readonly List<int> lines = [];
    private int pendingBlanks;

    public string File => file;

    /// <summary>Null for a worksheet, and a space where columns are aligned with blanks.</summary>
    public char? Delimiter => delimiter;

    public int Rows => lines.Count;

    /// <summary>Empty beyond a row's last cell.</summary>
    public ReadOnlySpan<char> this[int row, int column]
    {
        get
        {
            var cell = rowEnds[row] + column;
            return cell < rowEnds[row + 1] ? CollectionsMarshal.AsSpan(text)[cellEnds[cell]..cellEnds[cell + 1]] : [];
        }
    }

    /// <summary>Up to the row's last cell that is not empty.</summary>
    public int Width(int row) => rowEnds[row + 1] - rowEnds[row];

    public int Line(int row) => lines[row];

    public string[] Cells(int row) => [.. Enumerable.Range(0, Width(row)).Select(column => this[row, column].ToString())];

    /// <summary>Some of the rows, as a sheet of their own.</summary>
    public Sheet Slice(int firstRow, int endRow)
    {
        var slice = new Sheet(file, delimiter);
        for (var row = firstRow; row < endRow; row++)
        {
            for (var column = 0; column < Width(row); column++)
                slice.AddCell(this[row, column]);
            slice.EndRow(Line(row));
        }

        return slice;
    }

    public void AddCell(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim().Trim("\uFEFF\u200B\u001A").Trim();
        if (cell.IsEmpty)
        {
            pendingBlanks++;
            return;
        }

        if (cellEnds.Count - rowEnds[^1] + pendingBlanks > Limits.Columns)
            throw new InvalidInputException(file, null, $"has more than {Limits.Columns:N0} columns. Remove those that are not needed.");
        for (; pendingBlanks > 0; pendingBlanks--)
            cellEnds.Add(text.Count);
        text.AddRange(cell);
        cellEnds.Add(text.Count);
    }

    public void EndRow(int line)
    {
        pendingBlanks = 0;
        if (cellEnds.Count - 1 == rowEnds[^1])
            return;
        if (Rows == Limits.Rows)
            throw new InvalidInputException(file, line, $"has more than {Limits.Rows:N0} rows. Split it.");
        rowEnds.Add(cellEnds.Count - 1);
        lines.Add(line);
    }
}
