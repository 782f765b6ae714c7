using Longevity.Formats.Members;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Records;

/// <summary>The columns of a history that give a time in the calendar, as a date or as a year. Null where it has none.</summary>
internal sealed class CalendarColumns
{
    // A planned exit may lie a little ahead.
    private const int YearsAhead = 10;
    private const int NoYear = 9999;
    private readonly MemberLayout layout;
    private readonly Notes notes;
    private readonly Note standIns;

    public CalendarColumns(MemberLayout layout, RecordSource source, DateOnly today, Notes notes)
    {
        this.layout = layout;
        this.notes = notes;
        standIns = notes.Assumption(
            "stand-in-dates",
            "A date of exit or death of zeros, 1 January 1900 or the year 9999 means that there is none."
        );
        Births = Read(MemberFields.DateOfBirth, column => column.BirthDates(source.To ?? today));
        Entries = Read(RecordFields.EntryDate, column => column.Dates(_ => today.Year));
        Exits = Read(RecordFields.ExitDate, column => DatesOrNone(column, today.Year + YearsAhead));
        Deaths = Read(MemberFields.DateOfDeath, column => DatesOrNone(column, today.Year));
    }

    public DateOnly?[]? Births { get; }

    public DateOnly?[]? Entries { get; }

    public DateOnly?[]? Exits { get; }

    public DateOnly?[]? Deaths { get; }

    /// <summary>Whether any column gives years, with decimals or without.</summary>
    public bool HasYears { get; private set; }

    /// <summary>The fields that give the year alone.</summary>
    public List<Field> InWholeYears { get; } = [];

    private DateOnly?[]? Read(Field field, Func<Column, DateOnly?[]> asDates) =>
        layout[field] is not { } column ? null
        : layout.Sample(column).AreYears ? FromYears(field, column)
        : asDates(column);

    private DateOnly?[] DatesOrNone(Column column, int latestYear)
    {
        var dates = column.Dates(_ => latestYear, Placeholders.IsNoDate);
        for (var row = 0; row < dates.Length; row++)
            standIns.AddIf(dates[row] is null && Placeholders.IsNoDate(column[row]), row);
        return dates;
    }

    private DateOnly?[] FromYears(Field field, Column column)
    {
        HasYears = true;
        var years = column.NumbersAsWritten();
        var mayBeNone = field == RecordFields.ExitDate || field == MemberFields.DateOfDeath;
        for (var row = 0; mayBeNone && row < years.Length; row++)
        {
            standIns.AddIf(years[row] is 0 or NoYear, row);
            years[row] = years[row] is 0 or NoYear ? double.NaN : years[row];
        }

        years.Within(column, Limits.FirstYear, Limits.LastYear, "Write a year, like the rest of the column.");
        var areWhole = Array.TrueForAll(years, year => double.IsNaN(year) || double.IsInteger(year));
        layout.Describe(column, areWhole ? "the year alone" : "years with decimals");
        if (areWhole)
        {
            InWholeYears.Add(field);
            notes.Assume(
                "middle-of-year",
                $"{Wording.Quote(column.Header)} gives only years, so each is taken at its middle, and may be half a year out."
            );
        }

        return Array.ConvertAll(years, year =>
            double.IsNaN(year) ? (DateOnly?)null : YearSpans.DayOf(year + (areWhole ? 0.5 : 0))
        );
    }
}
