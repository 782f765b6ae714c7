using System.IO.Compression;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace Longevity.Formats.Tabular;

/// <summary>Reads one sheet of an .xlsx or .xls file. Lines in messages are the sheet's row numbers.</summary>
internal static partial class Workbook
{
    // In an .xls file: the record Date1904 with the value 1, and the start of CalcPrecision, which follows it (MS-XLS 2.1.7.20.3).
    private static ReadOnlySpan<byte> Date1904Records => [0x22, 0, 2, 0, 1, 0, 0x0E, 0, 2, 0];

    // In an .xls file: a formula's stored value of empty text, and the record RecalcId, which only a program that
    // calculates writes (MS-XLS 2.5.133 and 2.4.215).
    private static ReadOnlySpan<byte> EmptyFormulaValue => [3, 0, 0, 0, 0, 0, 0xFF, 0xFF];

    private static ReadOnlySpan<byte> RecalcIdRecord => [0xC1, 1, 8, 0, 0xC1, 1];

    public static Sheet Read(InputFile file, string? wanted, IReadOnlyList<string> usual) => Open(file, reader =>
        {
            var name = Choose(file, reader, wanted, usual);
            reader.Reset();
            while (reader.Name != name && reader.NextResult()) { }
            return ReadSheet(file, reader);
        });

    /// <summary>The visible sheets that have values.</summary>
    public static List<string> SheetNames(InputFile file) => Open(file, reader =>
        {
            var names = new List<string>();
            do
            {
                if (reader.VisibleState == "visible" && HasValues(reader))
                    names.Add(reader.Name);
            } while (reader.NextResult());
            return names;
        });

    /// <summary>Gives a reader at the first sheet. Whatever fails in it is reported as a damaged file.</summary>
    public static T Open<T>(InputFile file, Func<IExcelDataReader, T> read)
    {
        try
        {
            if (file.IsZip)
                CheckArchive(file);
            using var reader = ExcelReaderFactory.CreateReader(file.OpenRead());
            if (reader.ResultsCount == 0)
            {
                throw new InvalidInputException(
                    file.Name,
                    null,
                    "has no sheet that can be read. Open it and save it again as .xlsx."
                );
            }
            return read(reader);
        }
        catch (Exception error) when (error is not (InvalidInputException or OutOfMemoryException))
        {
            // A damaged file makes the library throw exceptions of many kinds.
            var cause =
                error is ExcelDataReader.Exceptions.InvalidPasswordException
                    ? "has a password"
                    : "is damaged, or is not an Excel workbook";
            throw new InvalidInputException(
                file.Name,
                null,
                $"{cause}. Open it and save it again as .xlsx or CSV, without a password."
            );
        }
    }

    /// <summary>Refuses the sheet in hand before its cells are visited.</summary>
    public static void RequireWithinLimits(InputFile file, IExcelDataReader sheet)
    {
        if (!IsTooLarge(sheet))
            return;
        var limit =
            sheet.FieldCount > Limits.Columns ? $"{Limits.Columns:N0} columns" : $"{Limits.SheetCells:N0} cells";
        throw new InvalidInputException(
            file.Name,
            null,
            $"sheet {Wording.Quote(sheet.Name)} reaches to {Letters(sheet.FieldCount)}{sheet.RowCount}, so it has more than {limit}. Delete the rows and columns beyond the table, and save it again."
        );
    }

    private static void CheckArchive(InputFile file)
    {
        using var archive = new ZipArchive(file.OpenRead());
        if (archive.GetEntry("content.xml") is not null && archive.GetEntry("mimetype") is not null)
        {
            throw new InvalidInputException(
                file.Name,
                null,
                "is an OpenDocument file, which is not read. Save it as .xlsx or CSV."
            );
        }

        // .NET unpacks no more of an entry than its stated length, so the stated lengths bound the work.
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedWorkbookBytes)
        {
            throw new InvalidInputException(
                file.Name,
                null,
                $"unpacks to more than {Limits.UnpackedWorkbookBytes >> 20:N0} MB. Save the sheet as CSV."
            );
        }
    }

    private static string Choose(InputFile file, IExcelDataReader reader, string? wanted, IReadOnlyList<string> usual)
    {
        var all = new List<string>();
        var filled = new List<string>();
        do
        {
            all.Add(reader.Name);
            if ((wanted is null ? usual : [wanted]).Contains(reader.Name.Trim(), StringComparer.OrdinalIgnoreCase))
                return reader.Name;
            if (wanted is null && reader.VisibleState == "visible" && HasValues(reader))
                filled.Add(reader.Name);
        } while (reader.NextResult());
        if (wanted is not null)
        {
            throw new InvalidInputException(
                file.Name,
                null,
                $"has no sheet {Wording.Quote(wanted)}. {Wording.Suggest(wanted, all)}"
            );
        }
        return filled.Count <= 1
            ? filled.FirstOrDefault(all[0])
            : throw new InvalidInputException(
                file.Name,
                null,
                $"has several sheets. Choose one with 'sheet:', from: {string.Join(", ", filled)}.",
                "sheet"
            );
    }

    private static bool IsTooLarge(IExcelDataReader sheet) =>
        sheet.FieldCount > Limits.Columns || (long)sheet.RowCount * sheet.FieldCount > Limits.SheetCells;

    private static string Letters(int column) =>
        column == 0 ? "" : Letters((column - 1) / 26) + (char)('A' + ((column - 1) % 26));

    private static bool HasValues(IExcelDataReader reader)
    {
        if (IsTooLarge(reader))
            return true;
        while (reader.Read())
        {
            if (Enumerable.Range(0, reader.FieldCount).Any(column => !reader.IsDBNull(column)))
                return true;
        }

        return false;
    }

    private static Sheet ReadSheet(InputFile file, IExcelDataReader reader)
    {
        RequireWithinLimits(file, reader);
        var xml = file.IsZip ? SheetXml.Of(file, reader.Name) : new();
        var merged = new MergedRows(reader.MergeCells ?? []);
        var hiddenLines = new List<int>();
        var sheet = new Sheet(file.Name, delimiter: null)
        {
            Name = reader.Name,
            UnsavedFormulaCount = xml.Failures.Values.Count(text => text == UnsavedFormulas.Mark),
            CountsFrom1904 = xml.CountsFrom1904 || (!file.IsZip && file.Content.AsSpan().IndexOf(Date1904Records) >= 0),
            HiddenLines = hiddenLines,
            MergedLines = merged.FilledLines,
        };
        var isUncalculated =
            !file.IsZip
            && file.Content.AsSpan().IndexOf(EmptyFormulaValue) >= 0
            && file.Content.AsSpan().IndexOf(RecalcIdRecord) < 0;
        var cells = new string[reader.FieldCount];
        for (var line = 1; reader.Read(); line++)
        {
            for (var column = 0; column < cells.Length; column++)
            {
                var isUnsaved = isUncalculated && reader.GetValue(column) is "";
                cells[column] = isUnsaved
                    ? UnsavedFormulas.Mark
                    : xml.Failures.GetValueOrDefault((line, column)) ?? Text(reader, column);
            }
            merged.Fill(line - 1, cells);
            if (reader.RowHeight == 0 && Array.Exists(cells, cell => cell.Length > 0))
                hiddenLines.Add(line);
            sheet.AddRow(cells, line);
        }

        return sheet;
    }

    // An exponent marks a number as the workbook's own, so that no reader takes its point for a thousands separator.
    private static string Text(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            // Read as empty, a failed formula would take its column's default unnoticed.
            null => reader.GetCellError(column) switch
            {
                null => "",
                CellError.NA => "#N/A",
                var error => $"#{error}!",
            },
            double number => AsShown(number, reader.GetNumberFormatString(column)),
            DateTime date => $"{date:yyyy-MM-dd}",
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };

    // A per cent sign in a format multiplies by 100, unless it is quoted or escaped. After _ or * it only sets a width.
    private static string AsShown(double number, string? format)
    {
        var plain = Marked(number.ToString("R", CultureInfo.InvariantCulture));
        if (format?.Contains('%') != true || Math.Abs(number) >= 1e20)
            return plain;
        var parts = FormatParts().Matches(format).Select(part => part.Value).ToList();
        if (parts.Contains("%"))
            return $"{Marked($"{(decimal)number * 100}")}%";
        return parts.Exists(part => part[0] is '"' or '\\' && part.Contains('%')) ? $"{plain}%" : plain;
    }

    [GeneratedRegex(
        """
            "[^"]*"|[\\_*].|%
            """
    )]
    private static partial Regex FormatParts();

    private static string Marked(string number) =>
        number.IndexOf('.') is > 0 and var point && number.Length - point == 4 && !number.Contains('E')
            ? $"{number}E0"
            : number;
}
