using System.Text;
using Longevity.Reports.Report;
using Longevity.Reports.Workbook;
using Longevity.Studies.Documents;

namespace Longevity.Reports.Files;

/// <summary>
/// The files that a run gives. The report and the workbook follow from the others, so they are made on demand and never
/// stored.
/// </summary>
internal static class ResultFiles
{
    public const string Json = "results.json";
    public const string Report = "report.html";
    public const string Workbook = "results.xlsx";

    /// <summary>Makes the files of an empty study, so that the code is compiled before it is needed.</summary>
    public static Task Prepare() => Complete(new() { [Json] = ResultsJson.Write(new()) });

    internal static async Task<Dictionary<string, byte[]>> Complete(Dictionary<string, byte[]> stored)
    {
        var results = ResultsJson.Read(stored[Json]);
        var workbook = Task.Run(() => WorkbookWriter.Write(WorkbookSheets.Of(results, stored)));
        return new(stored)
        {
            [Report] = Encoding.UTF8.GetBytes(ReportPage.Render(results)),
            [Workbook] = await workbook,
        };
    }
}
