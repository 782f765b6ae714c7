using System.IO.Compression;
using System.Xml.Linq;
using Longevity.Studies.Exhibits;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Longevity.Reports.Workbook;

/// <summary>
/// Writes tables as the sheets of an .xlsx file. Text is stored as text, so none of it can be a formula.
/// </summary>
internal static class WorkbookWriter
{
    private const int LongestSheetName = 31;

    // In letters. Longer text wraps.
    private const int WidestColumn = 70;

    public static async Task<byte[]> Write(IEnumerable<FigureTable> tables)
    {
        using var file = new MemoryStream();
        await WriteSheets(file, tables);

        // Without the time of writing, the same results give the same bytes.
        using (var archive = new ZipArchive(file, ZipArchiveMode.Update, leaveOpen: true))
        {
            PrintFirstSheetOnOnePage(archive);
            foreach (var entry in archive.Entries)
                entry.LastWriteTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
        }

        return file.ToArray();
    }

    // SpreadCheetah has no page set-up. The schema puts sheetPr first, and pageSetup after all that these sheets have.
    private static void PrintFirstSheetOnOnePage(ZipArchive archive)
    {
        using var content = archive.GetEntry("xl/worksheets/sheet1.xml")?.Open() ?? throw new InvalidDataException();
        var sheet = XElement.Load(content);
        var schema = sheet.Name.Namespace;
        const int A4 = 9;
        sheet.AddFirst(
            new XElement(schema + "sheetPr", new XElement(schema + "pageSetUpPr", new XAttribute("fitToPage", 1)))
        );
        sheet.Add(new XElement(schema + "pageSetup", new XAttribute("paperSize", A4)));
        content.SetLength(0);
        sheet.Save(content, SaveOptions.DisableFormatting);
    }

    private static async Task WriteSheets(Stream file, IEnumerable<FigureTable> tables)
    {
        var options = new SpreadCheetahOptions
        {
            CompressionLevel = SpreadCheetahCompressionLevel.Fastest,
            DocumentProperties = null,
        };
        await using var book = await Spreadsheet.CreateNewAsync(file, options);
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var formats = new Dictionary<string, StyleId>();
        var textHeader = book.AddStyle(Header(HorizontalAlignment.Left));
        var numberHeader = book.AddStyle(Header(HorizontalAlignment.Right));
        var text = book.AddStyle(new() { Alignment = { WrapText = true, Vertical = VerticalAlignment.Top } });
        foreach (var table in tables)
        {
            await book.StartWorksheetAsync(SheetName(table.Title, names), Layout(table));
            var headers = table.Headers.Select(
                (header, column) =>
                    table.Wide?.Of == "Year" && int.TryParse(header, out var year)
                        ? new StyledCell(year, numberHeader)
                        : new StyledCell(header, table.IsNumeric(column) ? numberHeader : textHeader)
            );
            await book.AddRowAsync(headers.ToArray());
            foreach (var row in table.Rows)
            {
                var cells = row.Select(cell =>
                    cell.Value is { } number
                        ? new StyledCell(number, Format(cell.Format))
                        : new(Text(cell.Text), cell.IsHeading ? textHeader : text)
                );
                await book.AddRowAsync(cells.ToArray(), Height(row));
            }
        }

        await book.FinishAsync();

        StyleId Format(string format)
        {
            if (formats.TryGetValue(format, out var known))
                return known;
            var style = new Style { Format = NumberFormat.Custom(format) };
            style.Alignment.Vertical = VerticalAlignment.Top;
            return formats[format] = book.AddStyle(style);
        }
    }

    private static string? Text(string text) => text.Length == 0 ? null : text[..Math.Min(text.Length, short.MaxValue)];

    // Not every spreadsheet makes a row taller for text that wraps.
    private static RowOptions? Height(IReadOnlyList<Studies.Exhibits.Cell> row)
    {
        const double PointsALine = 15,
            Tallest = 409;
        var lines = Math.Ceiling(row.Max(cell => cell.Text.Length) / (double)WidestColumn);
        return lines > 1 ? new() { Height = Math.Min(lines * PointsALine, Tallest) } : null;
    }

    private static Style Header(HorizontalAlignment side) =>
        new()
        {
            Font = { Bold = true },
            Fill = { Color = System.Drawing.Color.FromArgb(221, 232, 241) },
            Alignment = { Horizontal = side },
        };

    private static WorksheetOptions Layout(FigureTable table)
    {
        var options = new WorksheetOptions { FrozenRows = 1, FrozenColumns = table.IsNumeric(0) ? 1 : null };
        foreach (var (column, header) in table.Headers.Index())
        {
            // Amounts are written out in full, where the report abbreviates them.
            var widest = table
                .Rows.Select(row => row[column].IsMoney ? 17 : row[column].Text.Length)
                .Append(header.Length)
                .Max();
            options.Column(column + 1).Width = Math.Min(widest + 3, WidestColumn);
        }

        return options;
    }

    // Excel forbids some characters, long names and repeats.
    private static string SheetName(string title, HashSet<string> taken)
    {
        var clean = string.Concat(
            title.Select(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' or ',' or '%' ? letter : '_')
        );
        for (var count = 1; ; count++)
        {
            var suffix = count == 1 ? "" : $" ({count})";
            var name = clean[..Math.Min(clean.Length, LongestSheetName - suffix.Length)] + suffix;
            if (taken.Add(name))
                return name;
        }
    }
}
