using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Longevity.Formats.Tabular;

/// <summary>
/// Holds texts under numbers. One that was added lately is held only once, which keeps millions of rows small.
/// </summary>
internal sealed class TextPool
{
    public const int Empty = -1;
    private const int BlockChars = 1 << 14,
        RecentPlaces = 1 << 16;

    // A small file is not worth the table of recent texts.
    private const int FewestWorthSharing = 10_000;
    private readonly List<char[]> blocks =
    [
        [],
    ];
    private readonly BlockList<(int Block, int Start, int Length)> entries = new();
    private (uint Hash, int Number)[]? recent;
    private int used;

    public ReadOnlySpan<char> this[int number]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
        recent ??= new (uint, int)[RecentPlaces];
        var hash = Hash(text);
        ref var place = ref recent[hash & (RecentPlaces - 1)];
        if (place.Hash != hash || !this[place.Number].SequenceEqual(text))
            place = (hash, Append(text));
        return place.Number;
    }

    // A poor hash would only share less.
    private static uint Hash(ReadOnlySpan<char> text)
    {
        var hash = (uint)text.Length;
        var fours = MemoryMarshal.Cast<char, ulong>(text);
        foreach (var four in fours)
            hash = BitOperations.Crc32C(hash, four);
        foreach (var letter in text[(4 * fours.Length)..])
            hash = BitOperations.Crc32C(hash, letter);
        return hash;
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
