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

    private static IEnumerable<IEnumerable<string>> Records(FigureTable table)
    {
        var kept = table.Headers.Count - (table.Wide?.Names.Count ?? 0);
        var hasResults = table.Headers.Select((_, column) => table.Rows.Any(row => IsResult(row[column]))).ToList();
        string[] added = table.Wide is { } columns ? [columns.Of, columns.Figure] : [];
        yield return table.Headers.Take(kept).Concat(added).Select(ColumnName);
        foreach (var row in table.Rows)
        {
            var first = row.Take(kept).Select((cell, column) => Field(cell, hasResults[column])).ToList();
            if (table.Wide is null)
                yield return first;
            foreach (var (name, cell) in (table.Wide?.Names ?? []).Zip(row.Skip(kept)))
                yield return [.. first, CsvText.Of(name), Field(cell, isAmongResults: true)];
        }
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
