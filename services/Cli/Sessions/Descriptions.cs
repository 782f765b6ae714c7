using System.Text.Json.Nodes;
using Longevity.Formats;
using Longevity.Library.Runs;
using Longevity.Reports.Summary;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;

namespace Longevity.Cli.Sessions;

/// <summary>A run as a client holds it: its figures, its warnings, and the tables that it prints.</summary>
internal static class Descriptions
{
    /// <param name="entry">What the call added; null for a whole study.</param>
    /// <param name="more">Warnings about the call itself.</param>
    public static JsonObject Of(FinishedRun run, Subject? entry, Call call, params IEnumerable<Diagnostic> more)
    {
        var tables = Tables(run.Figures, entry).Where(table => !table.IsEmpty).ToList();
        using var text = new StringWriter { NewLine = "\n" };
        var terminal = new Terminal(text, text, IsInteractive: false);
        tables.ForEach(terminal.Show);
        return new()
        {
            ["name"] = entry?.Name ?? run.Figures.Name,
            ["figures"] = JsonNode.Parse(run.Json),
            ["warnings"] = call.Words.Warnings([.. more, .. run.Figures.Diagnostics ?? []]),
            ["assumptions"] = Texts(run.Figures.AssumptionLines().Select(Wording.Printable)),
            ["text"] = text.ToString().Trim('\n'),
            ["tables"] = new JsonArray([.. tables.Select(AsShown)]),
        };
    }

    public static JsonArray Texts(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    private static IEnumerable<FigureTable> Tables(StudyResults results, Subject? entry) =>
        entry?.Section switch
        {
            "populations" => [ResultTables.Populations(results.Populations), ResultTables.Readings(results.Readings)],
            "bases" =>
            [
                .. ResultTables.Headline(results with { ModelComparisons = [] }),
                ModelTables.Goodness(results),
            ],
            null => ResultTables.Headline(results),
            _ => ResultTables.Headline(results with { ModelComparisons = [] }),
        };

    private static JsonObject AsShown(FigureTable table) =>
        new()
        {
            ["title"] = table.Title,
            ["headers"] = Texts(table.Headers),
            ["rows"] = new JsonArray([.. table.Rows.Select(row => Texts(row.Select(cell => cell.Text)))]),
        };
}
