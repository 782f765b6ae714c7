namespace Longevity.Formats.Tabular;

/// <summary>
/// A list that grows by whole blocks, so that tens of millions of items are never copied or held twice.
/// </summary>
internal sealed class BlockList<T>
{
    private const int Shift = 12,
        Size = 1 << Shift;
    private readonly List<T[]> blocks = [];

    public int Count { get; private set; }

    public T this[int index] => blocks[index >> Shift][index & (Size - 1)];

    public void Add(T item)
    {
        if (Count == blocks.Count * Size)
            blocks.Add(new T[Size]);
        blocks[^1][Count++ & (Size - 1)] = item;
    }
}
