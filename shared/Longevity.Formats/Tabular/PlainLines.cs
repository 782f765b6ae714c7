using System.Runtime.CompilerServices;

namespace Longevity.Formats.Tabular;

/// <summary>
/// Reads the usual delimited file several times faster than the full parser: one with a row on each line, whose
/// quotation marks only enclose whole cells.
/// </summary>
internal static class PlainLines
{
    private const int BufferChars = 1 << 16;

    /// <summary>Null if the file is not of that kind.</summary>
    public static Sheet? Read(StreamReader text, Sheet sheet, char delimiter)
    {
        var buffer = new char[BufferChars];
        var filled = 0;
        var line = 1;
        while (true)
        {
            filled += text.ReadBlock(buffer.AsSpan(filled));
            var isLast = filled < buffer.Length;
            ReadOnlySpan<char> rest = buffer.AsSpan(0, filled);

            // A line that ends with the buffer waits, since its \r may be followed by a \n.
            while (rest.IndexOfAny('\r', '\n') is >= 0 and var end && (isLast || end + 1 < rest.Length))
            {
                if (!TryAddRow(rest[..end], sheet, delimiter, line++))
                    return null;
                rest = rest[(rest[end..].StartsWith("\r\n") ? end + 2 : end + 1)..];
            }

            if (isLast)
                return TryAddRow(rest, sheet, delimiter, line) ? sheet : null;
            if (rest.Length == buffer.Length)
                return null;
            rest.CopyTo(buffer);
            filled = rest.Length;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryAddRow(ReadOnlySpan<char> row, Sheet sheet, char delimiter, int line)
    {
        while (!row.IsEmpty)
        {
            var isQuoted = row[0] == '"';
            var cell = isQuoted ? row[1..] : row;
            var length = isQuoted ? cell.IndexOf('"') : cell.IndexOfAny(delimiter, '"');
            if (length < 0 && isQuoted)
                return false;
            length = length < 0 ? cell.Length : length;
            row = cell[(isQuoted ? length + 1 : length)..];
            if (!row.IsEmpty && row[0] != delimiter)
                return false;
            sheet.AddCell(cell[..length]);
            if (row.Length == 1)
                sheet.AddCell([]);
            row = row.IsEmpty ? row : row[1..];
        }

        sheet.EndRow(line);
        return true;
    }
}
