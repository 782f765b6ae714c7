using ExcelDataReader;

namespace Longevity.Formats.Tabular;

/// <summary>Gives the value of a cell that is merged downwards to each row that it spans.</summary>
internal sealed class MergedRows(IEnumerable<CellRange> merged)
{
    private readonly ILookup<int, CellRange> byFirstRow = merged
        .Where(range => range.ToRow > range.FromRow)
        .ToLookup(range => range.FromRow);

    // By column: the last merged value, and the row where it ends.
    private readonly Dictionary<int, (string Text, int LastRow)> spanning = [];

    /// <summary>The lines that were given a value from above.</summary>
    public List<int> FilledLines { get; } = [];

    /// <summary>Call it for each row in turn. A row with nothing of its own is only the lower part of the one above.</summary>
    /// <param name="row">Counts from 0.</param>
    public void Fill(int row, string[] cells)
    {
        var hasOwnValue = Array.Exists(cells, cell => cell.Length > 0);
        foreach (var (column, (text, lastRow)) in spanning)
        {
            if (!hasOwnValue || row > lastRow || text.Length == 0)
                continue;
            cells[column] = text;
            if (FilledLines.LastOrDefault() != row + 1)
                FilledLines.Add(row + 1);
        }

        foreach (var range in byFirstRow[row].Where(range => range.FromColumn < cells.Length))
            spanning[range.FromColumn] = (cells[range.FromColumn], range.ToRow);
    }
}
