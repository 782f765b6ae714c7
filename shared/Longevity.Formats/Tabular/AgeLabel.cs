using System.Text.RegularExpressions;
using Longevity.Actuarial;

namespace Longevity.Formats.Tabular;

/// <summary>The label of a row or column of ages, such as 65, "65 years", 5-9, 90+ or ≤ 20.</summary>
/// <param name="Last">The same as the first for one age, or for an open group.</param>
internal readonly partial record struct AgeLabel(int First, int Last, bool IsOpen = false)
{
    private const string Unit = @"\s*(?:years?(?: old)?|yrs?|ans?|jahre?|-jährige|jaar|år|años?|anos?|anni|歳)?\s*";

    public static AgeLabel? Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (text.Length > 40 || !text.ContainsAnyInRange('0', '9'))
            return null;
        if (AxisColumns.Whole(text) is { } whole)
            return Valid(new(whole, whole));
        var match = Pattern().Match(text.ToString());
        if (!match.Success)
            return null;
        var age = int.Parse(match.Groups["age"].ValueSpan);
        if (match.Groups["under"].Success)
            return Valid(new(0, age - 1));
        var last = match.Groups["last"].Success ? int.Parse(match.Groups["last"].ValueSpan) : age;
        if (match.Groups["below"].Success)
            last--;
        return Valid(new(match.Groups["upTo"].Success ? 0 : age, last, match.Groups["open"].Success));
    }

    public override string ToString() => Last > First ? $"{First}-{Last}" : $"{First}{(IsOpen ? "+" : "")}";

    private static AgeLabel? Valid(AgeLabel label) =>
        label.First >= 0 && label.Last >= label.First && label.Last <= Lifetime.OldestAge ? label : null;

    [GeneratedRegex(
        @"^(?:(?<open>>=|≥)|(?<upTo><=|≤)|(?<under><|under|less than|unter|moins de))?\s*(?<age>[0-9]{1,3})(?:[.,]0+)?"
            + @"(?:\s*(?:(?<below>bis unter|to under|tot)|-|–|—|to|à|a)\s*(?<last>[0-9]{1,3}))?"
            + Unit
            + @"(?<open>\++|plus|(?:and|or|&)\s*(?:over|older|above|more)|(?:und|u\.|oder) (?:mehr|älter)|og (?:derover|over)"
            + @"|(?:en|of) ouder|(?:et|ou) (?:plus|\+)|[yo] más|(?:e|ou) mais|e (?:più|oltre)|eller (?:eldre|mer))?"
            + Unit
            + "$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Pattern();
}
