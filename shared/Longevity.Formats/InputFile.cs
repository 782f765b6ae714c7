using System.Security.Cryptography;
using System.Text;

namespace Longevity.Formats;

/// <summary>A user's file, under the name that the study gives it. The name is never opened as a path.</summary>
internal sealed record InputFile(string Name, byte[] Content)
{
    static InputFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>A streamed file is read whole each time that this is wanted.</summary>
    public byte[] Content
    {
        get => Source is null ? field : Start((int)Length);
    } = Content;

    public long Length => Source?.Length ?? Content.Length;

    private (long Length, Func<Stream> Open)? Source { get; init; }

    /// <summary>A file that stays where it is, since it may be too large to hold.</summary>
    /// <param name="open">Gives a stream that can seek.</param>
    public static InputFile Streamed(string name, long length, Func<Stream> open) =>
        new(name, []) { Source = (length, open) };

    public Stream OpenRead() => Source?.Open() ?? new MemoryStream(Content, writable: false);

    /// <summary>Its first bytes, or all if it has fewer.</summary>
    public byte[] Start(int count)
    {
        var start = new byte[Math.Min(count, Length)];
        using var stream = OpenRead();
        stream.ReadExactly(start);
        return start;
    }

    /// <summary>Whether it is a program's table as CSV. Its header is then line 0, so that line n is its nth row.</summary>
    public bool IsDataFrame { get; init; }

    /// <summary>An .xlsx file is one.</summary>
    public bool IsZip => Start(4) is [0x50, 0x4B, 0x03, 0x04, ..];

    public bool IsWorkbook => IsZip || Start(4) is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public string Sha256()
    {
        using var stream = OpenRead();
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    /// <summary>The start of some lines, by their number from 1. A workbook has none.</summary>
    public Dictionary<int, string> Excerpts(HashSet<int> lines)
    {
        var found = new Dictionary<int, string>();
        if (IsWorkbook)
            return found;
        using var reader = OpenText();
        for (var number = 1; found.Count < lines.Count && reader.ReadLine() is { } line; number++)
        {
            if (lines.Contains(number))
                found[number] = Wording.Printable(line.Length > 200 ? $"{line[..200]}..." : line);
        }

        return found;
    }

    /// <summary>
    /// A byte-order mark decides; then the given encoding; then UTF-16 or UTF-8 if the bytes fit; then Windows-1252.
    /// </summary>
    internal StreamReader OpenText(string? encoding = null)
    {
        const int BufferBytes = 1 << 16;
        var utf8Mark = Start(3).AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        var chosen = encoding is null || utf8Mark > 0 ? Guess() : Encoding.GetEncoding(encoding);
        var bytes = OpenRead();
        bytes.Position = utf8Mark;
        return new(bytes, chosen, detectEncodingFromByteOrderMarks: utf8Mark == 0, BufferBytes);
    }

    /// <summary>Whether some of its text is in a code page, which can only be guessed.</summary>
    internal bool IsInCodePage =>
        Content is not ([0xFF, 0xFE, ..] or [0xFE, 0xFF, ..])
        && Guess() is var guess
        && (guess.IsSingleByte || ReferenceEquals(guess, MixedText.Encoding));

    internal static bool IsEncoding(string name)
    {
        try
        {
            return Encoding.GetEncoding(name) is not null;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return false;
        }
    }

    // A streamed file is judged by its start.
    private Encoding Guess() => Guess(Source is null ? Content : Start(1 << 16));

    private static Encoding Guess(byte[] content) =>
        content switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when System.Text.Unicode.Utf8.IsValid(content) => Encoding.UTF8,
            _ => MixedText.HasUtf8(content) ? MixedText.Encoding : Encoding.GetEncoding(1252),
        };
}
