using System.Text;
using Longevity.Reporting.Report;

namespace Longevity.Reporting;

/// <summary>The files that a run gives. The report is a function of results.json, so it is made on demand and never stored.</summary>
public static class ResultFiles
{
    public const string Json = "results.json";
    public const string Report = "report.html";

    internal static Dictionary<string, byte[]> Complete(Dictionary<string, byte[]> stored) => new(stored)
    {
        [Report] = Encoding.UTF8.GetBytes(ReportPage.Render(ResultsJson.Read(stored[Json]))),
    };
}
