using System.Text;
using Longevity.Reporting.Report;
using Longevity.Reporting.Workbook;

namespace Longevity.Reporting;

/// <summary>The files that a run gives. The report and the workbook follow from the others, so they are made on demand and never stored.</summary>
public static class ResultFiles
{
    public const string Json = "results.json";
    public const string Report = "report.html";
    public const string Workbook = "results.xlsx";

    internal static async Task<Dictionary<string, byte[]>> Complete(Dictionary<string, byte[]> stored)
    {
        var results = ResultsJson.Read(stored[Json]);
        var workbook = Task.Run(() => WorkbookWriter.Write(WorkbookSheets.Of(results, stored)));
        return new(stored) { [Report] = Encoding.UTF8.GetBytes(ReportPage.Render(results)), [Workbook] = await workbook };
    }
}
