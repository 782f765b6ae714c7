using Longevity.Formats.Members;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;
using MathNet.Numerics.Distributions;

namespace Longevity.Formats.Records;

/// <summary>Looks among the lives for what spoils a study of mortality without being impossible.</summary>
internal sealed class RecordChecks(MemberLayout layout, RecordCells cells, DateOnly to, DateOnly today, Notes notes)
{
    private const int ImplausibleAge = 110,
        DaysAfterExit = 92;
    private readonly Table table = layout.Table;
    private readonly RowComparer inEveryColumn = new([
        .. layout.Table.Headers.Select((_, index) => new Column(layout.Table, index)),
    ]);

    // The first row of each life, and of each that died.
    private readonly List<int> lives = [];
    private readonly List<(int Row, DateOnly Day)> deaths = [];
    private int withoutPension,
        zeroAmongDead,
        zeroAmongLiving;

    private readonly Note veryOld = notes.Warning(
        "implausible-age",
        $"Some lives reach {ImplausibleAge} or more. Check for stand-in dates of birth and deaths that were not "
            + "recorded, which overstate the liability."
    );
    private readonly Note diedOnLeaving = notes.Warning(
        "death-soon-after-exit",
        $"Some lives died within {DaysAfterExit} days after their exit, so their deaths do not count. "
            + "If the exit is only the last payment, empty it on their rows."
    );
    private readonly Note diedLater = notes.Assumption(
        "death-after-exit",
        "A death after the life's exit does not count."
    );
    private readonly Note notYet = notes.Warning(
        "entry-in-future",
        "Some dates of entry are in the future, so those rows have no exposure. Check that the column is the "
            + "start of observation."
    );

    private readonly Note openHistory = notes.Warning(
        "rows-never-end",
        "Some lives have rows that start one after another and never end, and their pensions are added. "
            + "If each row replaces the one before, give that its date of exit; if they are separate benefits, "
            + "give each a tranche."
    );

    public void Add(List<int> rows, DateOnly? death, Fate fate)
    {
        var first = rows[0];
        DateOnly lastExit = default;
        var pension = 0.0;
        foreach (var row in rows)
        {
            lastExit = DateOnly.FromDayNumber(
                Math.Max(lastExit.DayNumber, (cells.Exits[row] ?? DateOnly.MaxValue).DayNumber)
            );
            pension += cells.PensionOn(row);
            notYet.AddIf(cells.Entries[row] > today, row);
        }

        if (rows.Count > 1)
        {
            RefuseCopies(rows);
            CheckOverlaps(rows);
        }
        if (fate == Fate.Outside)
            return;
        lives.Add(first);
        if (fate == Fate.Died)
            deaths.Add((first, death.GetValueOrDefault()));
        else if (death <= to && death > lastExit)
            (death.Value.DayNumber - lastExit.DayNumber <= DaysAfterExit ? diedOnLeaving : diedLater).Add(first);
        withoutPension += double.IsNaN(pension) ? 1 : 0;
        (fate == Fate.Died ? ref zeroAmongDead : ref zeroAmongLiving) += pension == 0 ? 1 : 0;
        CheckAge(first, Math.Min(Math.Min(lastExit.DayNumber, to.DayNumber), (death ?? to).DayNumber));
    }

    public void Finish()
    {
        if (deaths.Count == 0)
        {
            notes.Warn(
                "no-deaths",
                "Nobody dies in the period. Check the column of deaths, and that the file keeps those who have died."
            );
        }
        // Days that are worked out from rounded numbers fall together.
        if (!cells.Times.AreDates)
            return;
        WarnOfHeaps(
            lives.Select(row => (row, cells.Births[row].GetValueOrDefault())),
            "Far more lives share one date of birth than chance allows. It may stand for an unknown date, which "
                + "makes their ages wrong."
        );
        WarnOfHeaps(
            deaths,
            "Far more lives share one date of death than chance allows. It may be the day on which earlier "
                + "deaths were found, or stand for an unknown date."
        );
        var twins = notes.Warning(
            "deaths-look-alike",
            "Some deaths have the same sex, birth, entry and date, and each counts. If they are one person's "
                + "rows, give them one id."
        );
        var seen = new HashSet<(DateOnly?, DateOnly?, DateOnly, bool)>();
        foreach (var (row, day) in deaths)
        {
            twins.AddIf(
                !seen.Add((cells.Births[row], cells.Entries[row], day, cells.Sexes[row] == Actuarial.Sex.Male)),
                row
            );
        }
    }

    /// <summary>Why deaths cannot be weighted by pension, with the remedy; null if they can.</summary>
    public string? AmountsFault()
    {
        if (cells.Pensions.Count == 0)
            return "the records have no pensions. Name their column with 'columns: { pension: HEADER }'.";
        if (withoutPension > 0)
            return $"the pension is missing for {withoutPension:N0} of the lives. Fill in each one's last pension.";
        var amongDead = zeroAmongDead / Math.Max(deaths.Count, 1.0);
        var amongLiving = zeroAmongLiving / Math.Max(lives.Count - deaths.Count, 1.0);
        return amongDead > (2 * amongLiving) + 0.05 || zeroAmongDead + zeroAmongLiving == lives.Count
            ? $"{amongDead:0%} of the dead have a pension of 0, and {amongLiving:0%} of the living. Give the dead "
                + "their last pension."
            : null;
    }

    private void CheckAge(int row, int lastDay)
    {
        var age = (lastDay - cells.Births[row].GetValueOrDefault().DayNumber) / 365.25;
        veryOld.AddIf(age >= ImplausibleAge, row);
        if (age > Limits.MemberAge)
        {
            table.Refuse(
                row,
                $"this life is over {Limits.MemberAge} within the period. Correct the date of birth, or add the "
                    + "death or exit that is missing."
            );
        }
    }

    private void CheckOverlaps(List<int> rows)
    {
        var tranches = layout[MemberFields.Tranche];
        for (var i = 1; i < rows.Count; i++)
        {
            var earlier = rows[i - 1];
            var row = rows[i];
            var isSameBenefit = tranches is null || tranches[row].SequenceEqual(tranches[earlier]);
            var isAfterAnOpenRow =
                cells.Entries[row] != cells.Entries[earlier] && cells.Exits[row] == cells.Exits[earlier];
            openHistory.AddIf(isSameBenefit && isAfterAnOpenRow && cells.PensionOn(row) > 0, row);
        }
    }

    private void RefuseCopies(List<int> rows)
    {
        var seen = new HashSet<int>(inEveryColumn);
        foreach (var row in rows.Where(row => !seen.Add(row) && cells.PensionOn(row) > 0))
        {
            table.Refuse(
                row,
                "this row repeats another in every column. Ask the administrator whether it is a second benefit: "
                    + "if so, give it a tranche of its own; if not, it is a copy."
            );
        }
    }

    // Against the other dates that occur within a year or two, so that dates known only to the month make no heap.
    private void WarnOfHeaps(IEnumerable<(int Row, DateOnly Day)> dated, string text)
    {
        var heap = notes.Warning("heap-of-dates", text);
        var byDay = dated.ToLookup(one => one.Day, one => one.Row);
        var byYear = byDay.ToLookup(day => day.Key.Year, day => day.Count());
        foreach (var day in byDay.Where(day => day.Count() >= 5))
        {
            var near = Enumerable.Range(day.Key.Year - 1, 3).SelectMany(year => byYear[year]).ToList();
            var usual = Math.Max((near.Sum() - day.Count()) / Math.Max(near.Count - 1.0, 1), 0.5);
            if (day.Count() > 4 * usual && 1 - Poisson.CDF(usual, day.Count() - 1) < 1e-7)
                day.ToList().ForEach(heap.Add);
        }
    }
}
