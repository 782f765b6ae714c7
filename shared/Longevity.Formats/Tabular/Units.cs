using System.Text.RegularExpressions;

namespace Longevity.Formats.Tabular;

/// <summary>Reads from a header or a title what its numbers are per.</summary>
internal static partial class Units
{
    /// <summary>Such as 1000 for "per thousand", from the last text that names a unit; null if none does.</summary>
    public static double? Per(IEnumerable<string> texts) => texts.Select(Per).LastOrDefault(per => per is not null);

    public static double Largest(double[][] columns) =>
        columns.SelectMany(column => column).Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();

    /// <summary>For numbers that look like fractions under a title with a unit.</summary>
    public static string Doubt(double per) =>
        $"the title says that the numbers are per {per:N0}, but they are as small as fractions. "
        + $"Add 'per: {per}' or 'per: 1'.";

    private static double? Per(string text)
    {
        var match = Unit().Match(text);
        if (!match.Success)
            return null;
        if (match.Groups["hundredThousand"].Success)
            return 100_000;
        if (match.Groups["basisPoints"].Success)
            return 10_000;
        return match.Groups["thousand"].Success ? 1000 : 100;
    }

    // A per cent that follows a number is that number's own, as in "with a long-term rate of 1%".
    [GeneratedRegex(
        @"(?<hundredThousand>\b100[\s,.']?000\b)|(?<basisPoints>\bbps?\b|basis points)"
            + @"|(?<thousand>‰|(?<![0-9,.])1[\s,.]?000(?![0-9,.])|thousand|mille\b|por mil)"
            + @"|(?<!(?<![0-9])[0-9]{1,3}\s?)(%|per ?cent|pro[zc]ent|pour ?cent|(?<![a-z])pct(?![a-z]))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Unit();
}
