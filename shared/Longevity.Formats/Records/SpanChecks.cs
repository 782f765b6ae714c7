using Longevity.Formats.Members;
using Longevity.Formats.Members.Headers;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Records;

/// <summary>Checks that a history with ages or durations has enough columns to give dates, and says what it lacks.</summary>
internal sealed class SpanChecks(MemberLayout layout, RecordSource source, Notes notes)
{
    private readonly List<Problem> problems = [];

    public void Run(RecordTimes times, SpanColumns spans)
    {
        if (!times.HasTimesOfDeath && !times.HasSpansToExit && layout[RecordFields.ExitDate] is null)
        {
            problems.Add(
                EssentialColumns.Missing(
                    layout.Table,
                    [RecordFields.Duration, RecordFields.ExitAge, RecordFields.ExitDate]
                )
            );
        }
        if (!times.HasCalendar)
            RequireFirstDay();
        if (layout[MemberFields.DateOfBirth] is null)
            RequireOneEntry();
        if (problems.Count > 0)
            throw new InvalidInputException(problems);

        if (spans is { ExitAges: { } exitAges, Durations: null } && times.HasSpansToExit)
        {
            var open = notes.Assumption(
                "no-exit-age",
                "A row with no age at exit stays exposed until its death or the end of the period."
            );
            for (var row = 0; row < exitAges.Length; row++)
                open.AddIf(double.IsNaN(exitAges[row]) && !layout.Table.IsExcused(row), row);
        }
    }

    private static Concept EventOf(Column column) =>
        Phrase.Of(column.Header).Concepts & (Concept.Issue | Concept.Retirement);

    private void RequireFirstDay()
    {
        if (source.From is null)
        {
            Refuse(
                "no column places the lives in the calendar. Name a date or a year with 'columns: { entry_date: HEADER }' "
                    + "or 'columns: { date_of_birth: HEADER }'. If there is none, add 'from', the day on which every life is taken to enter.",
                "columns",
                "from"
            );
            return;
        }

        notes.Warn(
            "no-calendar-time",
            $"The file has no dates, so every life is taken to enter on {source.From:yyyy-MM-dd}. The ages are right, but "
                + "the years are not. Against a basis that improves by 2% a year, each year by which the lives really "
                + "entered later understates their mortality by 2%.",
            "from"
        );
    }

    // The birth is the date of entry less the age at entry, so the two must be of one event.
    private void RequireOneEntry()
    {
        var areNamed = layout.IsNamed(RecordFields.EntryAge) && layout.IsNamed(RecordFields.EntryDate);
        if (
            !areNamed
            && layout[RecordFields.EntryAge] is { } age
            && layout[RecordFields.EntryDate] is { } date
            && EventOf(age) != EventOf(date)
        )
        {
            Refuse(
                $"{Wording.Quote(age.Header)} may not be the age on {Wording.Quote(date.Header)}. "
                    + "Name an entry_age and an entry_date of the same day under 'columns'.",
                "columns"
            );
        }
    }

    private void Refuse(string message, params IReadOnlyList<string> keys) =>
        problems.Add(new(layout.Table.Sheet.File, layout.Table.HeaderLine, message, keys));
}
