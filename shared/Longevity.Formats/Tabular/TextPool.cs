namespace Longevity.Formats.Tabular;

/// <summary>Holds texts under numbers. One that was added lately is held only once, which keeps millions of rows small.</summary>
internal sealed class TextPool
{
    public const int Empty = -1;
    private const int BlockChars = 1 << 14, RecentPlaces = 1 << 17;

    // A small file is not worth the table of recent texts.
    private const int FewestWorthSharing = 10_000;
    private readonly List<char[]> blocks = [[]];
    private readonly BlockList<(int Block, int Start, int Length)> entries = new();
    private int[]? recent;
    private int used;

    public ReadOnlySpan<char> this[int number]
    {
        get
        {
            if (number == Empty)
                return [];
            var (block, start, length) = entries[number];
            return blocks[block].AsSpan(start, length);
        }
    }

    public int Add(ReadOnlySpan<char> text)
    {
        if (entries.Count < FewestWorthSharing)
            return Append(text);
        recent ??= new int[RecentPlaces];
        ref var number = ref recent[string.GetHashCode(text) & (RecentPlaces - 1)];
        if (!this[number].SequenceEqual(text))
            number = Append(text);
        return number;
    }

    private int Append(ReadOnlySpan<char> text)
    {
        if (used + text.Length > blocks[^1].Length)
        {
            blocks.Add(new char[Math.Max(BlockChars, text.Length)]);
            used = 0;
        }

        text.CopyTo(blocks[^1].AsSpan(used));
        entries.Add((blocks.Count - 1, used, text.Length));
        used += text.Length;
        return entries.Count - 1;
    }
}
