using Longevity.Formats.Members;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;
using static Longevity.Formats.Members.MemberCells;

namespace Longevity.Formats.Records;

/// <summary>
/// Each row's birth, entry, exit and death as days of the calendar. A date that the row lacks is worked out from its
/// ages and its duration.
/// </summary>
internal sealed class RecordTimes
{
    // In years: the rounding of two ages or years that have two decimals.
    private const double LeastSlack = 0.011;
    private readonly MemberLayout layout;
    private readonly CalendarColumns calendar;
    private readonly SpanColumns spans;
    private readonly Note disagreeing;

    public RecordTimes(MemberLayout layout, People people, RecordSource source, DateOnly today, Notes notes)
    {
        this.layout = layout;
        calendar = new(layout, source, today, notes);
        spans = new(layout, source, notes);
        var rows = layout.Table.Rows;
        Births = calendar.Births ?? new DateOnly?[rows];
        Entries = calendar.Entries ?? new DateOnly?[rows];
        Exits = calendar.Exits ?? new DateOnly?[rows];
        Deaths = calendar.Deaths ?? new DateOnly?[rows];
        HasCalendar = (calendar.Births ?? calendar.Entries ?? calendar.Exits ?? calendar.Deaths) is not null;
        disagreeing = notes.Warning(
            "times-disagree",
            "On some rows the dates, the ages and the duration disagree. A date wins over an age, and an age over a duration."
        );
        if (!spans.IsEmpty)
        {
            new SpanChecks(layout, source, notes).Run(this, spans);
        }

        if (!AreDates)
        {
            foreach (var life in people.Each())
                WorkOut(life, source.From);
        }

        if (!HasCalendar && Exits.Concat(Deaths).Max() > today)
        {
            throw source.Place.Refusal(
                "from",
                "every life is taken to enter on this day, so some would run past today. Give the day on which the study began."
            );
        }
        RequireOnEachRow(
            Births,
            MemberFields.DateOfBirth,
            RecordFields.EntryAge,
            RecordFields.ExitAge,
            RecordFields.EntryDate,
            RecordFields.ExitDate,
            RecordFields.Duration
        );
        RequireOnEachRow(
            Entries,
            RecordFields.EntryDate,
            RecordFields.EntryAge,
            RecordFields.Duration,
            RecordFields.ExitAge,
            RecordFields.ExitDate
        );
        if (spans.Durations is not null && spans.ExitAges is null && calendar.Exits is null)
            layout[RecordFields.Duration]?.RequireValues();
    }

    public DateOnly?[] Births { get; }

    public DateOnly?[] Entries { get; }

    public DateOnly?[] Exits { get; }

    public DateOnly?[] Deaths { get; }

    /// <summary>Whether the file gives every time as a date.</summary>
    public bool AreDates => spans.IsEmpty && !calendar.HasYears;

    /// <summary>False if the file has ages alone, so that the calendar years are made up.</summary>
    public bool HasCalendar { get; }

    /// <summary>Whether a death's month can be trusted.</summary>
    public bool HasMonths => HasCalendar && calendar.InWholeYears.Count == 0 && spans.Rounding < 1;

    /// <summary>Whether the file says when each death was, apart from the exit.</summary>
    public bool HasTimesOfDeath => calendar.Deaths is not null || spans.DeathAges is not null;

    /// <summary>Whether exits are ages or durations, as in survival data, where each row is its own time of observation.</summary>
    public bool HasSpansToExit => calendar.Exits is null && (spans.ExitAges ?? spans.Durations) is not null;

    // Days from a date are counted as days of the calendar.
    private bool CountsDays => spans.DurationUnit == TimeUnit.Days && HasCalendar && !calendar.HasYears;

    // In years: how far two times that are the same can seem apart, through rounding.
    private double Slack => Math.Max(spans.Rounding, calendar.InWholeYears.Count > 0 ? 1 : 0) + LeastSlack;

    /// <summary>Whether a time comes from a column of whole years, with no age to place it better.</summary>
    public bool IsYearAlone(Field field) => calendar.InWholeYears.Contains(field) && AgesAt(field) is null;

    /// <summary>The time that a row states, over the time between the days to which its entry and exit were rounded.</summary>
    public double StretchOf(int row)
    {
        if (!HasSpansToExit || CountsDays || (Entries[row], Exits[row]) is not ({ } entry, { } exit))
            return 1;
        var stated = (ExitAge(row) - EntryAge(row)) ?? At(spans.Durations, row);
        var counted = YearSpans.YearOf(exit) - YearSpans.YearOf(entry);
        return stated is > 0 and var years && counted > 0 && Math.Abs(years - counted) < LeastSlack
            ? years / counted
            : 1;
    }

    private static DateOnly? After(DateOnly? day, double? years) =>
        day is { } from && years is { } span ? YearSpans.After(from, span) : null;

    private static double? Between(DateOnly? from, DateOnly? to) =>
        from is { } start && to is { } end ? YearSpans.Between(start, end) : null;

    /// <param name="firstEntry">Serves if the file has no calendar.</param>
    private void WorkOut(List<int> life, DateOnly? firstEntry)
    {
        var birth = HasCalendar
            ? life.Select(BirthOn).FirstOrDefault(day => day is not null)
            : After(firstEntry, -life.Min(EntryAge));
        foreach (var row in life)
        {
            Births[row] ??= birth;
            disagreeing.AddIf(Disagrees(row), row);
            Entries[row] = UnlessAgeIsFiner(Entries[row], RecordFields.EntryDate, row);
            Exits[row] = UnlessAgeIsFiner(Exits[row], RecordFields.ExitDate, row);
            Deaths[row] = UnlessAgeIsFiner(Deaths[row], MemberFields.DateOfDeath, row);
            var exit = Exits[row] ?? After(Births[row], At(spans.ExitAges, row));
            var death = Deaths[row] ?? After(Births[row], At(spans.DeathAges, row));
            var duration = At(spans.Durations, row);
            var isEntryFiled = Entries[row] is not null;
            Entries[row] ??= After(Births[row], At(spans.EntryAges, row)) ?? Move(exit ?? death, -duration);
            Entries[row] = !HasCalendar && Entries[row] < firstEntry ? firstEntry : Entries[row];
            Exits[row] = NotJustBefore(
                Entries[row],
                exit ?? Move(Entries[row], duration),
                row,
                isEntryFiled && Exits[row] is not null
            );
            Deaths[row] = NotJustBefore(Entries[row], death, row, isEntryFiled && Deaths[row] is not null);

            // A death that only rounding puts after the exit would not count.
            if (Between(Exits[row], Deaths[row]) is > 0 and var gap && gap <= Slack)
                Exits[row] = Deaths[row];
        }
    }

    private double[]? AgesAt(Field date) =>
        date == RecordFields.EntryDate ? spans.EntryAges
        : date == RecordFields.ExitDate ? spans.ExitAges
        : date == MemberFields.DateOfDeath ? spans.DeathAges
        : null;

    private DateOnly? UnlessAgeIsFiner(DateOnly? day, Field date, int row) =>
        calendar.InWholeYears.Contains(date) && Births[row] is not null && At(AgesAt(date), row) is not null
            ? null
            : day;

    private double? EntryAge(int row) =>
        At(spans.EntryAges, row) ?? ((At(spans.ExitAges, row) ?? At(spans.DeathAges, row)) - At(spans.Durations, row));

    private double? ExitAge(int row) =>
        At(spans.ExitAges, row) ?? (At(spans.EntryAges, row) + At(spans.Durations, row));

    private DateOnly? BirthOn(int row) =>
        Births[row]
        ?? After(Entries[row], -EntryAge(row))
        ?? After(Exits[row], -ExitAge(row))
        ?? After(Deaths[row], -(At(spans.DeathAges, row) ?? ExitAge(row)));

    private bool Disagrees(int row)
    {
        var stay = Between(Entries[row], Exits[row]) ?? (At(spans.ExitAges, row) - At(spans.EntryAges, row));
        double?[] gaps =
        [
            Between(Births[row], Entries[row]) - At(spans.EntryAges, row),
            Between(Births[row], Exits[row]) - At(spans.ExitAges, row),
            Between(Births[row], Deaths[row]) - At(spans.DeathAges, row),
            stay - At(spans.Durations, row),
        ];
        return Array.Exists(gaps, gap => gap > Slack || gap < -Slack);
    }

    private DateOnly? Move(DateOnly? day, double? years) =>
        CountsDays && years is { } span
            ? day?.AddDays((int)Math.Round(span * TimeUnit.Days.InAYear))
            : After(day, years);

    // Rounding can put an end just before its entry, though not where the row's own numbers say that it is.
    private DateOnly? NotJustBefore(DateOnly? entry, DateOnly? end, int row, bool areBothFiled)
    {
        var isStated = areBothFiled
            ? calendar.InWholeYears.Count == 0 || end?.Year < entry?.Year
            : ExitAge(row) < EntryAge(row) || At(spans.DeathAges, row) < EntryAge(row) || At(spans.Durations, row) < 0;
        return !isStated && Between(end, entry) is > 0 and var gap && gap <= Slack ? entry : end;
    }

    // Names the first empty cell from which the time could have come.
    private void RequireOnEachRow(DateOnly?[] times, params Field[] sources)
    {
        var columns = sources.Select(field => layout[field]).OfType<Column>().ToList();
        var isRefused = layout.Table.Problems.Count > 0;
        for (var row = 0; row < times.Length; row++)
        {
            if (times[row] is not null)
                continue;
            var empty = AreDates ? columns.Take(1) : columns;
            if (empty.FirstOrDefault(column => column.IsMissing(row)) is { } column)
            {
                column.RefuseMissing(row);
            }
            else if (!isRefused)
            {
                layout.Table.Refuse(
                    row,
                    "this row has too little to give its birth and its entry. Give an age and a date of the same day."
                );
            }
        }
    }
}
