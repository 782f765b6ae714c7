using Longevity.Formats.Members;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Records;

/// <summary>Looks for rows whose cells leave it open whether, or when, the life died or left.</summary>
internal static class ExitChecks
{
    public static void Run(MemberLayout layout, RecordCells cells, DateOnly to, Notes notes)
    {
        Field[] fields = [RecordFields.ExitReason, MemberFields.Status, MemberFields.Dead];
        var columns = fields.Select(field => layout[field]).OfType<Column>().ToList();
        var living = Enumerable
            .Range(0, layout.Table.Rows)
            .Where(row => !layout.Table.IsExcused(row) && cells.Deaths[row] is null && !cells.IsSaidDead[row])
            .ToList();
        if (layout[MemberFields.DateOfDeath] is { } deaths)
            WarnOfUnknownDates(deaths, living, notes);
        else if (!cells.Times.HasTimesOfDeath && !IsBlankForNo(layout[MemberFields.Dead], living))
            WarnOfNoReason(columns, living.FindAll(row => cells.Exits[row] < to), notes);

        var undated = notes.Warning(
            "exit-with-no-date",
            "Some rows say that the life has left, and have no date of exit, so it stays exposed to the end. "
                + "Fill in the date."
        );
        foreach (var column in columns)
        {
            var hasLeft = new ParsedCells<bool>(column, cell => DeathWords.MeansLeaving(cell.ToString()));
            foreach (var row in living.Where(row => cells.Exits[row] is null && !column.IsMissing(row) && hasLeft[row]))
                undated.Add(row);
        }
    }

    private static bool IsBlankForNo(Column? flags, List<int> living) =>
        flags is not null && living.TrueForAll(flags.IsMissing);

    private static void WarnOfNoReason(List<Column> columns, List<int> leavers, Notes notes)
    {
        var unexplained = notes.Warning(
            "exit-with-no-reason",
            "Some rows have an exit and no reason for it, and are taken as alive. If any is a death, the "
                + "liability is overstated: fill in the reason."
        );
        foreach (var row in leavers.Where(row => columns.TrueForAll(column => column.IsMissing(row))))
            unexplained.Add(row);
    }

    // Where the living have empty cells, a stand-in may be a death whose date is not known.
    private static void WarnOfUnknownDates(Column deaths, List<int> living, Notes notes)
    {
        var standIns = living.FindAll(row => !deaths.IsMissing(row));
        var unknown = notes.Warning(
            "stand-in-date-of-death",
            "Some rows have a stand-in for a date of death, where most of the living have none. They are taken "
                + "as alive; if they have died, give the dates."
        );
        if (standIns.Count * 2 < living.Count)
            standIns.ForEach(unknown.Add);
    }
}
