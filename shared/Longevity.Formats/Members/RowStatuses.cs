using Longevity.Actuarial;
using Longevity.Actuarial.Funds;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>
/// Each row's status at the valuation date, from the columns of status and death. Rows that are not valued are excused.
/// </summary>
internal sealed class RowStatuses
{
    // A date of death in an extract may be a little after the valuation date, and never decades.
    private const int YearsAhead = 10;
    private readonly Table table;
    private readonly MemberStatus?[] stated;
    private readonly bool[] isDead;
    private readonly Note diedWhileListed,
        diedLater,
        survivorDied;

    public RowStatuses(MemberLayout layout, MemberSettings settings, People people, Notes notes)
    {
        table = layout.Table;
        diedWhileListed = notes.Warning(
            "dead-despite-status",
            "Some people have died by the date or the flag of death, though their status does not say so. "
                + "They are not valued."
        );
        survivorDied = notes.Warning(
            "survivor-has-date-of-death",
            "Some dependants or children have a date of death, and are not valued. "
                + "If it is the member's date of death, empty it on their rows."
        );
        diedLater = notes.Warning(
            "dead-after-valuation-date",
            $"Some people's status is dead, but they died after {settings.DateName}. "
                + "They are valued, as in payment unless they are under their start age."
        );
        stated = ReadStatuses(layout[MemberFields.Status], settings, notes);
        Deaths = ReadDeaths(layout[MemberFields.DateOfDeath], settings.Date, notes);
        isDead = ReadFlags(layout[MemberFields.Dead]);

        var aliveAtDate = notes.Assumption(
            "alive-at-valuation-date",
            $"Those who died after {settings.DateName} are valued like anyone else alive at it."
        );
        foreach (var rows in people.Each())
        {
            foreach (var row in rows)
            {
                aliveAtDate.AddIf(Deaths?[row] > settings.Date, row);
                Decide(row, settings.Date);
            }

            if (rows.Count > 1)
                DieOnce(rows);
        }

        for (var row = 0; row < table.Rows; row++)
        {
            if (this[row]?.IsValued() == false)
                table.Excuse(row);
        }
    }

    /// <summary>Null if the file has no such column.</summary>
    public DateOnly?[]? Deaths { get; }

    /// <summary>Null where the file does not say.</summary>
    public MemberStatus? this[int row] => isDead[row] ? MemberStatus.Dead : stated[row];

    private MemberStatus?[] ReadStatuses(Column? column, MemberSettings settings, Notes notes)
    {
        var statuses = new MemberStatus?[table.Rows];
        if (column is null)
        {
            if (settings.Statuses.Count > 0)
            {
                notes.Warn(
                    "statuses-not-used",
                    "'statuses' is not used, since there is no status column. "
                        + "Name it with 'columns: { status: HEADER }'.",
                    "statuses",
                    "columns"
                );
            }
            return statuses;
        }

        var known = new StatusWords(settings.Statuses);
        var words = new WordColumn<MemberStatus?>(column, known.TryRead);
        var unstated = notes.Warning(
            "rows-with-no-status",
            "Some rows have no status. They are taken as in payment, unless they are under their start age."
        );
        for (var row = 0; row < statuses.Length; row++)
        {
            if (!words.TryRead(row, out statuses[row]) && column.IsMissing(row) && !table.IsExcused(row))
                unstated.Add(row);
        }

        var all = string.Join(", ", Enum.GetValues<MemberStatus>().Select(status => status.Name()));
        words.RefuseUnknown(
            "is not a known status",
            $"Say what each means, as in 'statuses: {{ P: pensioner }}', choosing from {all}. "
                + "Those who have left keep no benefit.",
            "statuses"
        );

        // Their other faults may only follow from this one.
        foreach (var row in words.UnknownRows)
            table.Excuse(row);
        return statuses;
    }

    private static DateOnly?[]? ReadDeaths(Column? column, DateOnly date, Notes notes)
    {
        if (column is null)
            return null;
        var standIns = notes.Assumption(
            "stand-in-date-of-death",
            "A date of death of zeros, 1 January 1900 or the year 9999 means that the person is alive."
        );
        var deaths = column.Dates(_ => date.Year + YearsAhead, Placeholders.IsNoDate);
        for (var row = 0; row < deaths.Length; row++)
            standIns.AddIf(deaths[row] is null && Placeholders.IsNoDate(column[row]), row);
        return deaths;
    }

    private bool[] ReadFlags(Column? column)
    {
        var flags = new bool[table.Rows];
        for (var row = 0; column is not null && row < flags.Length; row++)
        {
            var flag = Placeholders.YesOrNo(column[row]);
            flags[row] = flag == true;
            if (flag is null && !column.IsMissing(row))
                column.Refuse(row, "is not yes or no. Write Y for someone who has died, and N or nothing otherwise.");
        }

        return flags;
    }

    // A date of death is the more exact, so it wins over a status and a flag.
    private void Decide(int row, DateOnly date)
    {
        var isSaidDead = isDead[row] || stated[row] == MemberStatus.Dead;
        isDead[row] = Deaths?[row] is { } died ? died <= date : isSaidDead;
        if (isDead[row] && stated[row] is { } status && status.IsValued())
            (status is MemberStatus.Dependant or MemberStatus.Child ? survivorDied : diedWhileListed).Add(row);
        if (!isDead[row] && stated[row] == MemberStatus.Dead)
        {
            diedLater.Add(row);
            stated[row] = null;
        }
    }

    private bool IsDead(int row) => isDead[row];

    // A death need stand on only one of a person's rows, unless another row's own status says otherwise.
    private void DieOnce(List<int> rows)
    {
        if (!rows.Exists(IsDead))
            return;
        var source = rows.Find(IsDead);
        foreach (var row in rows.Where(row => !isDead[row]))
        {
            if (
                Deaths?[row] is not null
                || (stated[row] is { } status && status.IsValued() && status != stated[source])
            )
            {
                table.Refuse(row, "dead and alive", () =>
                    $"this row is alive, and line {table.Line(source)} with the same id is dead. "
                    + "If this is a survivor, give them an id of their own; otherwise correct the status."
                );
            }

            isDead[row] = true;
        }
    }
}
