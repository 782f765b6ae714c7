using Longevity.Actuarial.Populations;
using Longevity.Formats.Members;

namespace Longevity.Formats.Records;

/// <summary>What became of a life within the period.</summary>
internal enum Fate
{
    Outside,
    Survived,
    Died,
}

/// <summary>
/// Turns each life's rows into exposure. A day counts once, with the sum of the pensions of the rows that cover it.
/// </summary>
internal sealed class Spells
{
    private readonly RecordCells cells;
    private readonly LifeProfiles profiles;
    private readonly DateOnly from,
        end,
        pensionsAt;
    private readonly double revaluation;
    private readonly Note severalRows,
        severalProfiles;
    private readonly List<DateOnly> changes = [];

    /// <param name="source">With both ends of its period.</param>
    public Spells(RecordCells cells, LifeProfiles profiles, RecordSource source, Notes notes)
    {
        this.cells = cells;
        this.profiles = profiles;
        from = source.From.GetValueOrDefault();
        end = source.To.GetValueOrDefault().AddDays(1);
        pensionsAt = source.PensionsAt?.AddDays(1) ?? end;
        revaluation = source.Revaluation ?? 0;
        Counter = new(new(from.Year, end.AddDays(-1).Year));
        Timing = new(from, end);
        severalRows = notes.Assumption(
            "rows-are-one-life",
            "Rows with the same id are one life. Where they overlap, the time counts once and the pensions are added."
        );
        severalProfiles = notes.Assumption(
            "factors-of-largest-pension",
            "Where overlapping rows differ in a factor, the row with the largest pension gives it."
        );
    }

    public ExposureCounter Counter { get; }

    public DeathTiming Timing { get; }

    public Fate Add(List<int> rows, DateOnly? death)
    {
        var last = death < end ? death.Value : end;
        changes.Clear();
        foreach (var row in rows)
        {
            changes.Add(Within(cells.Entries[row], last));
            changes.Add(Within(cells.Exits[row], last));
        }

        changes.Sort();
        var fate = Fate.Outside;
        for (var i = 1; i < changes.Count; i++)
        {
            if (changes[i - 1] == changes[i] || LifeOn(changes[i - 1], changes[i], rows, death) is not { } life)
                continue;
            Counter.Expose(life, changes[i - 1], changes[i]);
            Timing.Expose(life.Birth, changes[i - 1], changes[i]);
            fate = Fate.Survived;
        }

        // A death counts if some row runs up to it, if only from that day.
        if (death is { } day && day >= from && day < end && LifeOn(day, day, rows, death) is { } dying)
        {
            Counter.Die(dying, day);
            Timing.Die(day);
            fate = Fate.Died;
        }

        severalRows.AddIf(rows.Count > 1 && fate != Fate.Outside, rows[0]);
        return fate;
    }

    private DateOnly Within(DateOnly? day, DateOnly last) =>
        DateOnly.FromDayNumber(Math.Max(Math.Min((day ?? last).DayNumber, last.DayNumber), from.DayNumber));

    // Null if no row covers the whole of that time.
    private ExposedLife? LifeOn(DateOnly start, DateOnly stop, List<int> rows, DateOnly? death)
    {
        int? leading = null;
        double total = 0,
            largest = 0;
        foreach (var row in rows)
        {
            if (cells.Entries[row] > start || cells.Exits[row] < stop)
                continue;
            var pension = Revalued(row, death);
            total += pension;
            severalProfiles.AddIf(leading is { } other && profiles.Differ(row, other), row);
            if (leading is null || pension > largest)
                leading = row;
            largest = Math.Max(largest, pension);
        }

        return leading is { } lead
            ? new(
                cells.Sexes[lead].GetValueOrDefault(),
                cells.Births[lead].GetValueOrDefault(),
                profiles.NumberOf(lead, total),
                total
            )
            {
                Stretch = cells.Times.StretchOf(lead),
            }
            : null;
    }

    private double Revalued(int row, DateOnly? death)
    {
        var pension = cells.PensionOn(row);
        var yearsSince = cells.YearsFrozen(row, death, pensionsAt);
        return double.IsNaN(pension) ? 0 : pension * Math.Pow(1 + revaluation, yearsSince);
    }
}
