using System.Globalization;
using System.Text.RegularExpressions;

namespace Longevity.Reporting.Builder;

/// <summary>Numbers as people type them.</summary>
internal static partial class TypedNumbers
{
    /// <summary>
    /// Ends a number in the study until its user has said what it means. The study is refused meanwhile, wherever it goes.
    /// </summary>
    public const char Doubt = '?';

    /// <summary>With a decimal point or comma. Null for other text.</summary>
    public static decimal? Parse(string text) =>
        decimal.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && Math.Abs(number) < 1e20m
            ? number
            : null;

    public static string Write(decimal number) => number.ToString("0.############", CultureInfo.InvariantCulture);

    /// <summary>A semicolon, or a comma with a space after it, parts the items.</summary>
    /// <param name="isOne">Whether some text with commas or spaces in it is one number. Otherwise they part items too.</param>
    public static List<string> Items(string typed, Func<string, bool> isOne) =>
        [
            .. Separator()
                .Split(typed)
                .Select(item => item.Trim())
                .SelectMany(item => isOne(item) ? [item] : item.Split([',', ' ']))
                .Where(item => item.Length > 0),
        ];

    [GeneratedRegex(@";|,\s")]
    private static partial Regex Separator();
}
