using System.Globalization;
using CsvHelper;
using Longevity.Formats;
using Longevity.Studies.Results;

namespace Longevity.Reports.Files;

/// <summary>A run's tidy tables and its members' values, each under the name of its file.</summary>
internal sealed class NamedTables
{
    private readonly Dictionary<string, Func<List<TableColumn>>> tables = [];

    /// <param name="stored">The run's files, by path.</param>
    public NamedTables(IReadOnlyDictionary<string, byte[]> stored)
    {
        foreach (var (path, table) in ResultFiles.TidyTables(stored))
            tables[NameOf(path[(TidyCsv.Folder.Length + 1)..])] = () => TidyCsv.Columns(table);
        foreach (var (path, content) in stored.Where(file => MemberValuesCsv.Is(file.Key)))
            tables[NameOf(path)] = () => OfPeople(content);
    }

    public IReadOnlyList<string> Names => [.. tables.Keys];

    /// <param name="name">Its first words are enough if only one table has them: "capital" for "capital-fund".</param>
    public List<TableColumn> Get(string name)
    {
        if (tables.TryGetValue(name, out var named))
            return named();
        var starting = Names.Where(one => one.StartsWith($"{name}-", StringComparison.Ordinal)).ToList();
        return starting switch
        {
            [var only] => tables[only](),
            [] => throw new UsageException(
                $"The results have no table {Wording.Quote(name)}. {Wording.Suggest(name, Names)}"
            ),
            _ => throw new UsageException(
                $"Several tables start with {Wording.Quote(name)}. Name one of {Wording.Quotes(starting)}."
            ),
        };
    }

    private static string NameOf(string path) => Uri.UnescapeDataString(path[..^".csv".Length].Replace('/', '-'));

    // The first column has the ids, which are text even where they look like numbers.
    private static List<TableColumn> OfPeople(byte[] file)
    {
        using var parser = new CsvParser(new StreamReader(new MemoryStream(file)), CultureInfo.InvariantCulture);
        List<string[]> rows = [];
        while (parser.Read())
            rows.Add(parser.Record ?? []);
        return [.. rows[0].Select(ColumnOf)];

        TableColumn ColumnOf(string header, int column)
        {
            var texts = rows.Skip(1).Select(row => CsvText.Unguarded(row[column])).ToList();
            var numbers = texts.ConvertAll(text => double.TryParse(text, out var number) ? number : (double?)null);
            return column > 0 && numbers.TrueForAll(number => number is not null)
                ? new NumberColumn(CsvText.Unguarded(header), numbers)
                : new TextColumn(CsvText.Unguarded(header), texts);
        }
    }
}
