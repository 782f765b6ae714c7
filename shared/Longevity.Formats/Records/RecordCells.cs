using Longevity.Actuarial;
using Longevity.Formats.Members;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Records;

/// <summary>The values of a file of records, by row. A row whose dates cannot all be true is refused.</summary>
internal sealed class RecordCells
{
    private const string LeaveOut = " Or add 'impossible_rows: leave-out'.";
    private readonly MemberLayout layout;
    private readonly DateOnly today;
    private readonly Note? leftOut;

    public RecordCells(MemberLayout layout, People people, RecordSource source, DateOnly today, Notes notes)
    {
        this.layout = layout;
        this.today = today;
        Sexes = layout[MemberFields.Sex]?.RequireValues().Sexes(allowTotal: false)
            ?? [.. Enumerable.Repeat(source.Sex, layout.Table.Rows)];
        if (layout[MemberFields.Sex] is null)
        {
            notes.Warn(
                "no-sex-column",
                $"There is no column of sexes, so every life is taken as {source.Sex?.Name()}. If there is one, name it under 'columns'.",
                "columns"
            );
        }
        Times = new(layout, people, source, today, notes);
        IsSaidDead = DeathWords.Read(layout, source.DeathCodes, Times.HasTimesOfDeath ? Deaths : null, notes);
        new WholeYears(layout.Table, Times, IsSaidDead, notes).Adjust(people);
        Pensions = new Amounts(layout, source.Settings, notes).Pensions();
        leftOut = source.LeavesOutImpossible
            ? notes.Warning(
                "impossible-rows-left-out",
                "Lives whose times cannot all be true are left out, with any deaths among them.",
                "impossible_rows"
            )
            : null;
    }

    public Sex?[] Sexes { get; }

    public RecordTimes Times { get; }

    public DateOnly?[] Births => Times.Births;

    public DateOnly?[] Entries => Times.Entries;

    public DateOnly?[] Exits => Times.Exits;

    public DateOnly?[] Deaths => Times.Deaths;

    /// <summary>By a reason for exit, a status or a flag.</summary>
    public bool[] IsSaidDead { get; }

    /// <summary>Empty if the file has none.</summary>
    public List<PensionColumn> Pensions { get; }

    /// <summary>The sum of a row's yearly pensions; NaN if it gives none.</summary>
    public double PensionOn(int row)
    {
        double? total = null;
        foreach (var column in Pensions)
            total = MemberCells.At(column.Yearly, row) is { } pension ? (total ?? 0) + pension : total;
        return total ?? double.NaN;
    }

    /// <summary>The years from a row's exit or the life's death up to a day, in which its pension missed any rises.</summary>
    public double YearsFrozen(int row, DateOnly? death, DateOnly until)
    {
        var stopped = Math.Min((Exits[row] ?? until).DayNumber, (death ?? until).DayNumber);
        return Math.Max(until.DayNumber - stopped, 0) / TimeUnit.Days.InAYear;
    }

    /// <summary>Checks one life's rows against one another, and gives the date of death. Excuses a life that is left out.</summary>
    public DateOnly? DeathOf(List<int> rows)
    {
        var first = rows[0];
        DateOnly? stated = null;
        DateOnly? lastExitByDeath = null;
        foreach (var row in rows)
        {
            if (Sexes[row] != Sexes[first] || Births[row] != Births[first])
                Disagree(row, first, "sex or date of birth");
            if (Deaths[row] is { } died && (stated ??= died) != died)
                Disagree(row, rows.Find(other => Deaths[other] is not null), "date of death");
            if (IsSaidDead[row] && Exits[row] is { } exit && !(lastExitByDeath > exit))
                lastExitByDeath = exit;
        }

        var death = stated ?? lastExitByDeath;
        var isImpossible = false;
        foreach (var row in rows)
        {
            if (death is null && IsSaidDead[row])
            {
                layout.Table.Refuse(
                    row,
                    "this life has died, and has no date of death or exit. Fill it in: leaving such lives out understates mortality."
                );
            }
            else if (Impossibility(row, death) is { } fault)
            {
                isImpossible = true;
                if (leftOut is null)
                    layout.Table.Refuse(row, fault + LeaveOut, "impossible_rows");
                leftOut?.Add(row);
            }
        }

        if (!isImpossible || leftOut is null)
            return death;
        rows.ForEach(layout.Table.Excuse);
        return null;
    }

    private string? Impossibility(int row, DateOnly? death)
    {
        var time = Times.AreDates ? "date" : "value";
        if (death > today)
            return "the date of death is in the future. Correct it, or empty it if the person is alive.";
        if (Entries[row] < Births[row])
        {
            return $"the entry is before the birth. Correct the wrong {time}; for an entry long ago, any day before "
                + "'from' serves.";
        }
        if (death < Entries[row])
        {
            return $"the death is before the entry. Correct the wrong {time}. If the row is a survivor's pension, "
                + "give the survivor's own id and dates.";
        }
        return Exits[row] < Entries[row] ? $"the exit is before the entry. Correct the wrong {time}." : null;
    }

    private void Disagree(int row, int source, string what) =>
        layout.Table.Refuse(row, $"disagree on {what}", () =>
            $"this row has the same id as line {layout.Table.Line(source)}, but another {what}. "
            + "If they are two people, give each an id of their own; otherwise correct the wrong row."
        );
}
