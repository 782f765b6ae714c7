using System.Text.RegularExpressions;
using Longevity.Actuarial.Payments;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>Reads the day of the year on which pensions rise.</summary>
internal static partial class IncreaseDays
{
    private const int LeapYear = 2000;

    /// <summary>From 04-01, which has the month first, or from a month's name, as in 1 April. Null for anything else.</summary>
    public static IncreaseDay? Parse(string text)
    {
        if (DateOnly.TryParseExact($"{LeapYear}-{text}", "yyyy-MM-dd", out var numbered))
            return IncreaseDay.Of(numbered);
        var named = text.Any(char.IsLetter) ? DateText.Parse($"{OrdinalEnding().Replace(text, "")} {LeapYear}") : null;
        return named?.ToDate(DateOrder.DayFirst, LeapYear) is { } date ? IncreaseDay.Of(date) : null;
    }

    /// <summary>A cell may also be a whole date, whose anniversary serves. Null where it is empty or refused.</summary>
    public static IncreaseDay?[] Read(Column column)
    {
        var written = new ParsedCells<IncreaseDay?>(column, cell => Parse(cell.ToString()));
        var dates = column.Dates(
            _ => LeapYear + 99,
            cell => Placeholders.IsNoDate(cell) || DateText.Parse(cell) is null
        );
        var days = new IncreaseDay?[column.Rows];
        for (var row = 0; row < days.Length; row++)
        {
            days[row] = dates[row] is { } date ? IncreaseDay.Of(date) : written[row];
            if (
                days[row] is null
                && !column.IsMissing(row)
                && DateText.Parse(column[row]) is null
                && !Placeholders.IsNoDate(column[row])
            )
            {
                column.Refuse(row, "is not a day of the year. Write it as 1 April, or as a whole date.");
            }
        }

        return days;
    }

    [GeneratedRegex(@"(?<=\d)(?:st|nd|rd|th|er)\b", RegexOptions.IgnoreCase)]
    private static partial Regex OrdinalEnding();
}
