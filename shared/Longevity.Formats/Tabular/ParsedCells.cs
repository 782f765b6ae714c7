namespace Longevity.Formats.Tabular;

/// <summary>
/// Parses a column's cells. A large file repeats its dates and ages many times, and those are parsed once.
/// </summary>
internal sealed class ParsedCells<T>(Column column, Func<ReadOnlySpan<char>, T> parse)
{
    // Under each text's number plus 2, so that a place that was never filled matches none.
    private readonly (int Key, T Value)[] recent = new (int, T)[column.Rows > 50_000 ? 1 << 16 : 1];

    public T this[int row]
    {
        get
        {
            var key = column.TextNumber(row) + 2;
            ref var place = ref recent[key & (recent.Length - 1)];
            if (place.Key != key)
                place = (key, parse(column[row]));
            return place.Value;
        }
    }
}
