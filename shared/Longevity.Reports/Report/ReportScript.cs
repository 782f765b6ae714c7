using System.Security.Cryptography;
using System.Text;
using Longevity.Reports.Web;

namespace Longevity.Reports.Report;

/// <summary>The script of report.html. It has megabytes, so it stays as bytes and does not pass through the renderer.</summary>
internal static class ReportScript
{
    private const string EndTag = "</script>";
    private static readonly byte[] Content =
    [
        .. Embedded.Bytes("plotly.js"),
        .. "\n;"u8,
        .. Embedded.Bytes("charts.js"),
    ];

    /// <summary>As a content policy names it.</summary>
    public static string Hash { get; } = $"sha256-{Convert.ToBase64String(SHA256.HashData(Content))}";

    /// <summary>The page in UTF-8, with the script in its last script element.</summary>
    public static byte[] AddTo(string page)
    {
        var place = page.LastIndexOf(EndTag, StringComparison.Ordinal);
        return [.. Encoding.UTF8.GetBytes(page[..place]), .. Content, .. Encoding.UTF8.GetBytes(page[place..])];
    }
}
