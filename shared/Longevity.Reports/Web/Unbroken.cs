using System.Text.RegularExpressions;

namespace Longevity.Reports.Web;

internal static partial class Unbroken
{
    /// <summary>Some text in pieces, of which each date and each range is one.</summary>
    public static IEnumerable<(string Text, bool IsWhole)> Split(string text) =>
        DateOrRange().Split(text).Select((piece, index) => (piece, index % 2 == 1));

    [GeneratedRegex(@"(\b\d{1,2} [A-Z][a-z]{2,8} \d{4}\b|\b\d{1,4}(?:[-–]\d{1,4}){1,2}\b)")]
    private static partial Regex DateOrRange();
}
