using Longevity.Actuarial.Payments;
using Longevity.Formats.Members.Headers;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>Reads the day of the year on which pensions rise.</summary>
internal static class IncreaseDays
{
    private const int LeapYear = 2000;

    /// <summary>From 04-01, which has the month first, or from a month's name, as in 1 April. Null for anything else.</summary>
    public static IncreaseDay? Parse(string written)
    {
        var text = Names.Clean(written);
        if (DateOnly.TryParseExact($"{LeapYear}-{text}", "yyyy-MM-dd", out var numbered))
            return IncreaseDay.Of(numbered);
        var named = text.Any(char.IsLetter) ? DateText.Parse($"{Phrase.WithoutOrdinalEndings(text)} {LeapYear}") : null;
        return named?.ToDate(DateOrder.DayFirst, LeapYear) is { } date ? IncreaseDay.Of(date) : null;
    }

    /// <summary>A cell may also be a whole date, whose anniversary serves. Null where it is empty or refused.</summary>
    /// <param name="births">Their dates show how the file writes others.</param>
    public static IncreaseDay?[] Read(Column column, Column? births, Notes notes)
    {
        var written = new ParsedCells<IncreaseDay?>(column, cell => Parse(cell.ToString()));
        var dates = column.Dates(
            _ => LeapYear + 99,
            cell => Placeholders.IsNoDate(cell) || DateText.Parse(cell) is null
        );
        var mayPutDayFirst = column.Table.Options.DateOrder is { } order
            ? order == DateOrder.DayFirst
            : births is not null && DateText.Parse(births[0])?.Separator is not null;
        var ambiguous = notes.Warning(
            "increase-date-month-first",
            $"In {Wording.Quote(column.Header)}, 04-01 is read as 1 April, though the file's dates may have the day first. Write it as 1 April."
        );
        var days = new IncreaseDay?[column.Rows];
        for (var row = 0; row < days.Length; row++)
        {
            days[row] = dates[row] is { } date ? IncreaseDay.Of(date) : written[row];
            ambiguous.AddIf(
                mayPutDayFirst
                    && column[row] is [_, _, '-', _, _]
                    && days[row] is { Day: <= 12 } day
                    && day.Day != day.Month,
                row
            );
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
}
