namespace Longevity.Formats.Tabular;

/// <summary>Shares a long column's rows among the cores.</summary>
internal static class RowRanges
{
    // Fewer would not pay for another core's start.
    private const int FewestRows = 50_000;

    /// <param name="read">Takes a range's first row and the row after its last. It may refuse nothing.</param>
    public static void Read(int rows, Action<int, int> read)
    {
        var parts = Math.Clamp(rows / FewestRows, 1, Environment.ProcessorCount);
        if (parts == 1)
            read(0, rows);
        else
            Parallel.For(0, parts, part => read(Start(part), Start(part + 1)));

        int Start(int part) => (int)((long)rows * part / parts);
    }
}
