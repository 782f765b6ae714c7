using Longevity.Actuarial;
using Longevity.Formats.Members;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Records;

/// <summary>The values of a file of records, by row. A row whose dates cannot all be true is refused.</summary>
internal sealed class RecordCells
{
    // A planned exit may lie a little ahead.
    private const int YearsAhead = 10;
    private readonly MemberLayout layout;
    private readonly DateOnly today;

    public RecordCells(MemberLayout layout, RecordSource source, DateOnly today, Notes notes)
    {
        this.layout = layout;
        this.today = today;
        var rows = layout.Table.Rows;
        var standIns = notes.Assumption(
            "stand-in-dates",
            "A date of exit or death of zeros, 1 January 1900 or the year 9999 means that there is none."
        );
        Sexes = layout[MemberFields.Sex]?.RequireValues().Sexes(allowTotal: false) ?? [];
        Births = layout[MemberFields.DateOfBirth]?.RequireValues().BirthDates(source.To ?? today) ?? [];
        Entries = layout[RecordFields.EntryDate]?.RequireValues().Dates(_ => today.Year) ?? [];
        Exits = Dates(RecordFields.ExitDate, today.Year + YearsAhead) ?? new DateOnly?[rows];
        var deaths = Dates(MemberFields.DateOfDeath, today.Year);
        IsSaidDead = DeathWords.Read(layout, source.DeathCodes, deaths, notes);
        Deaths = deaths ?? new DateOnly?[rows];
        Pensions = new Amounts(layout, source.Settings, notes).Pensions();

        DateOnly?[]? Dates(Field field, int latestYear)
        {
            if (layout[field] is not { } column)
                return null;
            var dates = column.Dates(_ => latestYear, Placeholders.IsNoDate);
            for (var row = 0; row < rows; row++)
                standIns.AddIf(dates[row] is null && Placeholders.IsNoDate(column[row]), row);
            return dates;
        }
    }

    public Sex?[] Sexes { get; }

    public DateOnly?[] Births { get; }

    public DateOnly?[] Entries { get; }

    public DateOnly?[] Exits { get; }

    public DateOnly?[] Deaths { get; }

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

    /// <summary>Checks one life's rows against one another, and gives the date of death.</summary>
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
        foreach (var row in rows)
        {
            if (Fault(row, death) is { } fault)
                layout.Table.Refuse(row, fault);
        }

        return death;
    }

    private string? Fault(int row, DateOnly? death)
    {
        if (death is null && IsSaidDead[row])
        {
            return "this life has died, and has no date of death or exit. Fill it in: leaving such lives out "
                + "understates mortality.";
        }
        if (death > today)
            return "the date of death is in the future. Correct it, or empty it if the person is alive.";
        if (Entries[row] < Births[row])
        {
            return "the entry is before the birth. Correct the wrong date; for an entry long ago, any day before "
                + "'from' serves.";
        }
        if (death < Entries[row])
        {
            return "the death is before the entry. Correct the wrong date. If the row is a survivor's pension, "
                + "give the survivor's own id and dates.";
        }
        return Exits[row] < Entries[row] ? "the exit is before the entry. Correct the wrong date." : null;
    }

    private void Disagree(int row, int source, string what) =>
        layout.Table.Refuse(row, $"disagree on {what}", () =>
            $"this row has the same id as line {layout.Table.Line(source)}, but another {what}. "
            + "If they are two people, give each an id of their own; otherwise correct the wrong row."
        );
}
