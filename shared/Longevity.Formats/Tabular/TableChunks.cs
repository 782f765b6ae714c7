using System.Text;

namespace Longevity.Formats.Tabular;

/// <summary>Reads a table that may be too large to hold as one table after another, each with the header.</summary>
internal static class TableChunks
{
    private const int CharsInChunk = 1 << 20;

    /// <summary>A workbook's sheet comes whole. The first chunk settles the separator.</summary>
    public static IEnumerable<Table> Read(
        InputFile file,
        IReadOnlyList<Field> fields,
        TableOptions options,
        Problems problems
    )
    {
        if (file.IsWorkbook)
        {
            yield return Table.Find(
                SheetReader.Read(file, options, problems).RequireValues(),
                fields,
                options,
                problems
            );
            yield break;
        }

        using var text = file.OpenText(options.Encoding);
        var lines = NextLines(text);
        var first = Table.Find(
            SheetReader.ReadWhole(Joined(lines), options with { Encoding = null }),
            fields,
            options,
            problems
        );
        yield return first;

        var header = lines[first.HeaderLine - first.Sheet.FirstLine];
        var lastLine = first.Sheet.FirstLine + lines.Count - 1;
        for (; (lines = NextLines(text)).Count > 0; lastLine += lines.Count)
        {
            var sheet = DelimitedText.Read(
                Joined(lines.Prepend(header)),
                encoding: null,
                first.Sheet.Delimiter ?? ',',
                lastLine
            );
            if (sheet.Rows > 1)
                yield return Table.Find(sheet, fields, options, problems);
        }

        InputFile Joined(IEnumerable<string> some) =>
            new(file.Name, Encoding.UTF8.GetBytes(string.Join('\n', some))) { IsDataFrame = file.IsDataFrame };
    }

    private static List<string> NextLines(StreamReader text)
    {
        List<string> lines = [];
        for (var chars = 0; chars < CharsInChunk && text.ReadLine() is { } line; chars += line.Length + 1)
            lines.Add(line);
        return lines;
    }
}
