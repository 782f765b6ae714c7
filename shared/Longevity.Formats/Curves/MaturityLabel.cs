using System.Text.RegularExpressions;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Curves;

/// <summary>Reads maturities and their units, in English, German, French, Danish and Dutch.</summary>
internal static partial class MaturityLabel
{
    private static readonly Dictionary<string, double> InAYear = new (double Count, string Words)[]
    {
        (1, "y yr yrs year years j jahr jahre jahren an ans année années annee annees år aar jaar jaren jr 年"),
        (
            12,
            "m mo mos mth mths month months monat monate monaten mois md mdr måned måneder maaneder maand maanden mnd"
        ),
        (52, "w wk wks week weeks woche wochen semaine semaines uge uger weken"),
        (365, "d day days tag tage tagen jour jours dag dage dagen"),
    }
        .SelectMany(unit => unit.Words.Split(' ').Select(word => (word, unit.Count)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// In years, from a label such as 10, "6 Mo", "2 Jahre", "Year 5" or SVENY05, with the letters that name its series.
    /// </summary>
    public static (double Years, string Series)? Parse(string label)
    {
        var plain = NumberText.Parse(label, label.Contains(',') ? DecimalMark.Comma : DecimalMark.Point);
        if (plain is > 0 and <= 1800)
            return (plain, "");
        if (WithUnit(label) is { } years)
            return years > 0 ? (years, "") : null;
        if (InSeries().Match(label) is not { Success: true } match)
            return null;
        var count = Count(match) / (match.Groups["months"].Success ? 12 : 1);
        return count > 0 ? (count, match.Groups["series"].Value) : null;
    }

    /// <summary>In years, which may be 0; null unless the label is a number with a unit.</summary>
    public static double? WithUnit(string label) =>
        CountAndUnit().Match(label) is { Success: true } match
        && InAYear.TryGetValue(match.Groups["unit"].Value, out var parts)
            ? Count(match) / parts
            : null;

    /// <summary>How many of the unit that a header names make a year; 1 if it names none.</summary>
    public static double UnitsInAYear(string header) =>
        Word()
            .Matches(header)
            .Select(word => word.Value)
            .Select(word => word.Length > 2 ? InAYear.GetValueOrDefault(word, UnitWithin(word)) : 1)
            .DefaultIfEmpty(1)
            .Max();

    // As in TermMonths.
    private static double UnitWithin(string word) =>
        InAYear
            .Where(unit => unit.Key is "month" or "monat" or "maand" or "måned" or "week" or "day")
            .Where(unit => word.Contains(unit.Key, StringComparison.OrdinalIgnoreCase))
            .Select(unit => unit.Value)
            .FirstOrDefault(1);

    private static double Count(Match match) =>
        double.Parse(match.Groups["count"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^(?:(?<count>[0-9]{1,4}(?:[.,][0-9]+)?)[\s_-]*(?<unit>\p{L}+)(?:\.|\(\p{L}+\))?|(?<unit>\p{L}{2,})\s+(?<count>[0-9]{1,3}))$"
    )]
    private static partial Regex CountAndUnit();

    [GeneratedRegex(
        @"^(?<series>[A-Z_]{1,8}|SVEN1F)(?<count>[0-9]{1,3})(?:Y|(?<months>MO?))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex InSeries();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();
}
