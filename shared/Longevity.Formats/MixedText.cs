using System.Buffers;
using System.Text;

namespace Longevity.Formats;

/// <summary>
/// UTF-8 with stray bytes, as when two exports are joined. Each stray byte is read as Windows-1252, and the rest is not
/// garbled.
/// </summary>
internal static class MixedText
{
    public static Encoding Encoding { get; } =
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new StrayBytes());

    /// <summary>
    /// Whether it has a UTF-8 mark, Latin letter or punctuation. Text in a code page hardly ever has those bytes.
    /// </summary>
    public static bool HasUtf8(ReadOnlySpan<byte> content)
    {
        if (content.StartsWith(Encoding.UTF8.Preamble))
            return true;
        while (content.IndexOfAny((byte)0xC2, (byte)0xC3, (byte)0xE2) is >= 0 and var lead)
        {
            if (Rune.DecodeFromUtf8(content[lead..], out _, out _) == OperationStatus.Done)
                return true;
            content = content[(lead + 1)..];
        }

        return false;
    }

    private sealed class StrayBytes : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();
    }

    private sealed class Buffer : DecoderFallbackBuffer
    {
        private string letters = "";
        private int next;

        public override int Remaining => letters.Length - next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            letters = CodePagesEncodingProvider.Instance.GetEncoding(1252)?.GetString(bytesUnknown) ?? "?";
            next = 0;
            return true;
        }

        public override char GetNextChar() => next < letters.Length ? letters[next++] : '\0';

        public override bool MovePrevious()
        {
            if (next == 0)
                return false;
            next--;
            return true;
        }
    }
}
