namespace Longevity.Storage;

internal static class Chunks
{
    /// <summary>Well under MongoDB's 16 MB for a document.</summary>
    public const int Bytes = 4 << 20;

    public static IEnumerable<(int Index, byte[] Data)> Of(byte[] content) =>
        content.Length <= Bytes
            ? [(0, content)]
            : Enumerable
                .Range(0, Count(content.Length))
                .Select(index =>
                    (index, content.AsSpan(index * Bytes, Math.Min(Bytes, content.Length - (index * Bytes))).ToArray())
                );

    public static int Count(int length) => length == 0 ? 1 : ((length - 1) / Bytes) + 1;
}
