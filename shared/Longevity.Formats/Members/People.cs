using System.Collections;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>The rows of each person: those with the same id. A row with no id is a person of its own.</summary>
internal sealed class People
{
    private readonly BitArray isFirst;

    // The same person's next row; 0 after the last.
    private readonly int[] next;

    /// <summary>Leaves out the rows that the table has excused so far.</summary>
    public People(Table table, Column? ids)
    {
        isFirst = new(table.Rows);
        next = new int[table.Rows];
        var lastRows = ids is null ? null : new Dictionary<int, int>(table.Rows, new RowComparer([ids]));
        for (var row = 0; row < table.Rows; row++)
        {
            if (table.IsExcused(row))
                continue;
            if (lastRows is null || ids?.IsMissing(row) != false)
            {
                isFirst[row] = true;
                continue;
            }

            ref var last = ref System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(
                lastRows,
                row,
                out var isKnown
            );
            if (isKnown)
                next[last] = row;
            isFirst[row] = !isKnown;
            last = row;
        }
    }

    /// <summary>In the order of their first rows. Each list overwrites the one before.</summary>
    public IEnumerable<List<int>> Each()
    {
        var rows = new List<int>();
        for (var first = 0; first < next.Length; first++)
        {
            if (!isFirst[first])
                continue;
            rows.Clear();
            rows.Add(first);
            while (next[rows[^1]] != 0)
                rows.Add(next[rows[^1]]);
            yield return rows;
        }
    }
}

/// <summary>Rows are equal if they have the same text in each of some columns.</summary>
internal sealed class RowComparer(Column[] columns) : IEqualityComparer<int>
{
    public bool Equals(int x, int y)
    {
        foreach (var column in columns)
        {
            if (column.TextNumber(x) != column.TextNumber(y) && !column[x].SequenceEqual(column[y]))
                return false;
        }

        return true;
    }

    public int GetHashCode(int obj) => string.GetHashCode(columns[0][obj]);
}
