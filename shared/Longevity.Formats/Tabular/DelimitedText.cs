using CsvHelper;
using CsvHelper.Configuration;

namespace Longevity.Formats.Tabular;

/// <summary>Reads text whose columns are parted by tabs, semicolons, bars, commas or runs of blanks.</summary>
internal static class DelimitedText
{
    private const int SampleChars = 1 << 16;
    private const int MostFieldChars = 1 << 16;

    public static Sheet Read(InputFile file, string? encoding) =>
        Read(file, encoding, FindDelimiter(file, encoding), firstLine: file.IsDataFrame ? 0 : 1);

    /// <param name="firstLine">The number that messages give to its first line.</param>
    public static Sheet Read(InputFile file, string? encoding, char delimiter, int firstLine)
    {
        using (var plain = file.OpenText(encoding))
        {
            if (delimiter != ' ' && PlainLines.Read(plain, NewSheet(), delimiter) is { } read)
                return read;
        }

        var sheet = NewSheet();
        using var text = file.OpenText(encoding);
        if (delimiter == ' ')
            ReadAligned(text, sheet);
        else
            ReadDelimited(text, sheet, delimiter);
        return sheet;

        Sheet NewSheet() => new(file.Name, delimiter) { FirstLine = firstLine, IsDataFrame = file.IsDataFrame };
    }

    // The delimiter is on the most lines the same number of times. In a tie the comma loses, since it may be a decimal
    // mark.
    private static char FindDelimiter(InputFile file, string? encoding)
    {
        using var text = file.OpenText(encoding);
        var buffer = new char[SampleChars];
        var sample = new string(buffer, 0, text.ReadBlock(buffer));
        if (sample.Contains('\0'))
        {
            throw new InvalidInputException(
                file.Name,
                null,
                "is not a text file or an Excel workbook. Save it as CSV or .xlsx."
            );
        }
        var lines = sample
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !string.IsNullOrWhiteSpace(line))
            .Take(500)
            .Select(Unquoted)
            .ToList();

        // Notes that start with # say nothing of the separator.
        if (!lines.TrueForAll(line => line.StartsWith('#')))
            lines = [.. lines.SkipWhile(line => line.StartsWith('#'))];
        var best = "\t;|,"
            .Select(mark =>
                (Mark: mark, Lines: lines.Count(line => line.Contains(mark)), Agreeing: Agreeing(lines, mark))
            )
            .OrderByDescending(one => one.Lines + one.Agreeing)
            .ToList();

        // A decimal comma on every line can outnumber the semicolons of a ragged file; the header tells them apart.
        var chosen = best.FirstOrDefault(one => one.Mark != ',' && one.Lines * 10 >= lines.Count * 9, best[0]);
        return chosen.Lines * 2 >= lines.Count ? chosen.Mark : ' ';
    }

    private static int Agreeing(List<string> lines, char mark) =>
        lines
            .Select(line => line.AsSpan().Count(mark))
            .Where(count => count > 0)
            .CountBy(count => count)
            .Select(pair => pair.Value)
            .DefaultIfEmpty()
            .Max();

    private static string Unquoted(string line) =>
        line.Contains('"') ? string.Concat(line.Split('"').Where((_, part) => part % 2 == 0)) : line;

    private static void ReadAligned(StreamReader text, Sheet sheet)
    {
        for (var number = 1; text.ReadLine() is { } line; number++)
        {
            foreach (var range in line.AsSpan().SplitAny(" \t"))
            {
                if (range.End.Value > range.Start.Value)
                    sheet.AddCell(line.AsSpan(range).Trim('"'));
            }

            sheet.EndRow(number);
        }
    }

    private static void ReadDelimited(StreamReader text, Sheet sheet, char delimiter)
    {
        using var parser = new CsvParser(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter.ToString(),
                BadDataFound = null,
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                MaxFieldSize = MostFieldChars,
                ExceptionMessagesContainRawData = false,
            }
        );
        var line = 1;
        try
        {
            for (; parser.Read(); line = parser.RawRow + 1)
            {
                for (var column = 0; column < parser.Count; column++)
                {
                    var cell = parser[column];
                    if (parser.RawRow > line && SwallowsRows(cell, delimiter, sheet))
                        throw UnclosedQuote();
                    sheet.AddCell(cell);
                }

                sheet.EndRow(line);
            }
        }
        catch (MaxFieldSizeException)
        {
            throw UnclosedQuote();
        }

        InvalidInputException UnclosedQuote() =>
            new(
                sheet.File,
                line,
                "a quotation mark opens here and runs on into the rows below. Close it or remove it."
            );
    }

    // A quoted cell may span lines, as an address does, but then no line of it looks like a whole row.
    private static bool SwallowsRows(string cell, char delimiter, Sheet sheet) =>
        sheet.Rows > 0
        && cell.Split('\r', '\n')
            .Skip(1)
            .Any(line => line.AsSpan().Count(delimiter) >= Math.Max(1, sheet.Width(sheet.Rows - 1) - 1));
}
