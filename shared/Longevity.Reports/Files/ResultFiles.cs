using Longevity.Reports.Report;
using Longevity.Reports.Web;
using Longevity.Reports.Workbook;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;

namespace Longevity.Reports.Files;

/// <summary>
/// The files that a run gives. The report, the workbook and the tidy tables follow from the others, so they are
/// made on demand and never stored.
/// </summary>
internal static class ResultFiles
{
    public const string Json = ResultsJson.FileName;
    public const string Report = "report.html";
    public const string Workbook = "results.xlsx";

    /// <summary>Makes the files of an empty study, so that the code is compiled before it is needed.</summary>
    public static Task Prepare() => Complete(new() { [Json] = ResultsJson.Write(new()) });

    internal static async Task<Dictionary<string, byte[]>> Complete(Dictionary<string, byte[]> stored)
    {
        var results = ResultsJson.Read(stored[Json]);
        var report = Task.Run(() => ReportOf(results));
        var tables = WorkbookSheets.Tables(results, stored).ToList();
        var workbook = Task.Run(() => WorkbookWriter.Write([WorkbookSheets.Summary(results), .. tables]));
        var tidy = Tidy(results, tables).ToDictionary(one => one.Key, one => TidyCsv.Write(one.Value));
        var files = new Dictionary<string, byte[]>(stored) { [Report] = await report };
        foreach (var (path, content) in tidy)
            files[path] = content;
        files[Workbook] = await workbook;
        return files;
    }

    /// <summary>The tidy tables that go with some stored files, by their paths.</summary>
    internal static Dictionary<string, FigureTable> TidyTables(IReadOnlyDictionary<string, byte[]> stored)
    {
        var results = ResultsJson.Read(stored[Json]);
        return Tidy(results, WorkbookSheets.Tables(results, stored));
    }

    private static async Task<byte[]> ReportOf(StudyResults results)
    {
        var page = Markup.Of<ReportFile>((nameof(ReportFile.Contents), ReportContents.Of(results)));
        return ReportScript.AddTo(await page.Render());
    }

    private static Dictionary<string, FigureTable> Tidy(StudyResults results, IEnumerable<FigureTable> tables) =>
        TidyCsv.ByPath(tables.Where(table => !table.IsLaidOut).Prepend(WorkbookSheets.MainFigures(results)));
}
