using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Results;

namespace Longevity.Reports.Files;

/// <summary>
/// Tables for R and Python: a row for each observation, headers in snake case, and numbers in full with no units.
/// </summary>
internal static partial class TidyCsv
{
    public const string Folder = "csv";

    public static Dictionary<string, FigureTable> ByPath(IEnumerable<FigureTable> tables)
    {
        // Some file systems do not tell capitals apart.
        var files = new Dictionary<string, FigureTable>();
        foreach (var table in tables)
        {
            var name = FileNames.Safe(table.Title.ToLowerInvariant().Replace(",", "").Replace(' ', '-'));
            var path = $"{Folder}/{name}.csv";
            for (var count = 2; files.ContainsKey(path); count++)
                path = $"{Folder}/{name}-{count}.csv";
            files[path] = table;
        }

        return files;
    }

    public static byte[] Write(FigureTable table)
    {
        using var file = new MemoryStream();
        var format = new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" };
        using (var csv = new CsvWriter(new StreamWriter(file, new UTF8Encoding(false)), format))
        {
            foreach (var record in Records(table))
            {
                foreach (var field in record)
                    csv.WriteField(field);
                csv.NextRecord();
            }
        }

        return file.ToArray();
    }

    /// <summary>The same table for a program. Its text needs no guard against a spreadsheet.</summary>
    public static List<TableColumn> Columns(FigureTable table)
    {
        var rows = Rows(table).ToList();
        return [.. Headers(table).Select((header, column) => ColumnOf(header, rows.ConvertAll(row => row[column])))];

        static TableColumn ColumnOf(string header, List<Cell> cells) =>
            cells.Exists(IsResult) || cells.TrueForAll(cell => cell is { Value: not null, IsDate: false })
                ? new NumberColumn(header, [.. cells.Select(cell => cell.Value)])
                {
                    AreLabels = cells.TrueForAll(cell => cell.IsLabel && cell.Value % 1 == 0),
                }
                : new TextColumn(header, [.. cells.Select(cell => cell.Text)]);
    }

    private static IEnumerable<IEnumerable<string>> Records(FigureTable table)
    {
        var headers = Headers(table);
        var rows = Rows(table).ToList();
        var hasResults = headers.Select((_, column) => rows.Exists(row => IsResult(row[column]))).ToList();
        return rows.Select(row => row.Select((cell, column) => Field(cell, hasResults[column]))).Prepend(headers);
    }

    private static List<string> Headers(FigureTable table) =>
        table.Wide is { } wide
            ? [.. table.Headers.SkipLast(wide.Names.Count).Concat([wide.Of, wide.Figure]).Select(ColumnName)]
            : [.. table.Headers.Select(ColumnName)];

    // A row for each of the wide columns, if it has any.
    private static IEnumerable<IReadOnlyList<Cell>> Rows(FigureTable table)
    {
        if (table.Wide is not { } wide)
            return table.Rows;
        var kept = table.Headers.Count - wide.Names.Count;
        var names = wide.Names.Select(name => wide.AreYears ? Cell.Whole(int.Parse(name)) : name).ToList();
        return table.Rows.SelectMany(row =>
            names.Zip(row.Skip(kept), (name, cell) => (IReadOnlyList<Cell>)[.. row.Take(kept), name, cell])
        );
    }

    private static bool IsResult(Cell cell) => cell is { Value: not null, IsLabel: false };

    // A word among numbers would make the whole column text.
    private static string Field(Cell cell, bool isAmongResults) =>
        isAmongResults ? cell.Value?.ToString(CultureInfo.InvariantCulture) ?? "" : CsvText.Of(cell.Text);

    private static string ColumnName(string header) =>
        NotInName().Replace(header.ToLowerInvariant().Replace("'", "").Replace("%", "pct"), "_").Trim('_');

    [GeneratedRegex(@"[^\p{L}\p{N}]+")]
    private static partial Regex NotInName();
}
