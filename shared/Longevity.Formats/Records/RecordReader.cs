using Longevity.Actuarial.Populations;
using Longevity.Formats.Members;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Records;

internal sealed record RecordFile(Population Population, RecordSummary Summary);

/// <summary>Counts a population from individual records. Every row is counted, named as left out, or refused.</summary>
internal sealed class RecordReader
{
    private readonly RecordSource source;
    private readonly DateOnly today;
    private readonly Table table;
    private readonly Notes notes;
    private readonly MemberLayout layout;
    private readonly People people;
    private readonly RecordCells cells;

    // The order matters: rows that are nobody's are excused before the columns are read.
    private RecordReader(InputFile file, RecordSource source, DateOnly today, Problems problems)
    {
        this.source = source;
        this.today = today;
        var settings = source.Settings;
        table = PeopleTable.Read(file, settings, problems);
        notes = new(table);
        MergedCellNote.Add(table, notes);
        layout = new(table, settings, notes);
        _ = new OtherRows(layout, notes);
        people = new(table, layout[MemberFields.Id]);
        cells = new(layout, people, source, today, notes);
    }

    /// <summary>Null if there was any problem.</summary>
    /// <param name="ages">Those that the population must have, even if no life reaches them.</param>
    /// <param name="today">Nobody has died after it.</param>
    public static RecordFile? Read(
        InputFile file,
        RecordSource source,
        IEnumerable<int> ages,
        DateOnly today,
        Problems problems
    ) =>
        problems.Try(() =>
        {
            var before = problems.Count;
            var reader = new RecordReader(file, source, today, problems);
            var deaths = problems.Count == before ? reader.people.Each().Select(reader.cells.DeathOf).ToList() : [];
            var read = problems.Count == before ? reader.Count(deaths, ages) : null;
            problems.Warnings.AddRange(reader.notes.Warnings);
            problems.Assume(source.Place.Subject, reader.notes.Assumptions);
            return read;
        });

    /// <param name="deaths">Each person's.</param>
    private RecordFile Count(List<DateOnly?> deaths, IEnumerable<int> ages)
    {
        var (from, to) = new RecordPeriod(source, cells.Times, today, notes).Settle(deaths);
        var factors = new Dictionary<string, Column>(layout.FactorColumns);
        if (layout[MemberFields.Segment] is { } segments)
            factors.TryAdd(RatingFactor.Segment, segments);
        var usualBounds = UsualBounds();
        var profiles = new LifeProfiles(
            table,
            factors,
            [.. source.Settings.Factors.PensionBounds.Union(usualBounds).Order()]
        );
        var settled = source with { From = from, To = to, PensionsAt = PensionsAt(to, deaths) };
        var spells = new Spells(cells, profiles, settled, notes);
        var checks = new RecordChecks(layout, cells, to, today, notes);
        var outside = notes.Assumption(
            "lives-outside-period",
            $"Lives with no time from {from:yyyy-MM-dd} to {to:yyyy-MM-dd} are left out."
        );
        var momentary = notes.Assumption(
            "lives-with-no-time",
            "Lives that leave as they enter have no exposure, and are left out."
        );
        var diedOutside = notes.Assumption("deaths-after-period", "Deaths after the end of the period do not count.");
        var lag = new PensionLag(cells, settled);
        var lives = 0;
        foreach (var (rows, death) in people.Each().Zip(deaths))
        {
            if (table.IsExcused(rows[0]) || (source.Sex is { } only && cells.Sexes[rows[0]] != only))
                continue;
            rows.RemoveAll(table.IsAside);
            var fate = spells.Add(rows, death);
            var hasNoTime = rows.TrueForAll(row => cells.Entries[row] == cells.Exits[row]);
            (hasNoTime ? momentary : outside).AddIf(fate == Fate.Outside, rows[0]);
            diedOutside.AddIf(cells.Times.HasSpansToExit && death > to && fate != Fate.Outside, rows[0]);
            lag.Add(rows, death, fate);
            checks.Add(rows, death, fate);
            lives += fate == Fate.Outside ? 0 : 1;
        }

        var counted = spells.Counter.Cells();
        if (!counted.Any(cell => cell.Sums.Exposure > 0))
        {
            throw source.Place.Refusal(
                "from",
                "no life has any time in this period. Check 'from', 'to' and the dates of entry.",
                "to"
            );
        }
        profiles.Check(notes);
        checks.Finish();
        ExitChecks.Run(layout, cells, to, notes);
        foreach (var warning in cells.Times.HasCalendar ? spells.Timing.Warnings(cells.Times.HasMonths) : [])
            notes.Warn(warning);
        var records = new RecordedExposure(profiles.All, counted)
        {
            Factors = [.. factors.Keys],
            AmountsFault = checks.AmountsFault(),
            UsualBounds = usualBounds,
        };
        if (cells.Pensions.Count > 0 && records.AmountsFault is { } fault)
        {
            notes.Warn("no-amounts", $"There are no figures by amounts or by pension, because {fault}", "columns");
        }
        else if (cells.Pensions.Count > 0)
        {
            lag.Report(notes);
        }
        return new(
            records.ToPopulation(new(from.Year, to.Year), ages),
            new(
                from,
                to,
                table.Rows,
                lives,
                layout.Readings,
                [.. notes.Assumptions.Select(assumption => assumption.Text)]
            )
        );
    }

    // A file that goes on after the period has later pensions for those who lived on.
    private DateOnly PensionsAt(DateOnly to, List<DateOnly?> deaths)
    {
        if (source.PensionsAt is { } stated)
            return stated;
        var latest = RecordPeriod.EndOfMonth(deaths.Concat(cells.Entries).Where(day => day <= today).Max(), today);
        if (!(latest > to))
            return to;
        if (source.Revaluation is not null)
        {
            notes.Assume(
                "pensions-at-later-day",
                $"The pensions of the living are taken to stand at {latest:yyyy-MM-dd}, the end of the file's last month. 'pensions_at' states another day.",
                "pensions_at"
            );
        }
        return latest.GetValueOrDefault();
    }

    private List<double> UsualBounds()
    {
        var pensions = people.Each().Select(rows => rows.Sum(cells.PensionOn)).Where(pension => pension > 0).ToArray();
        Array.Sort(pensions);
        double[] quartiles = pensions.Length == 0 ? [] : [0.25, 0.5, 0.75];
        return
        [
            .. quartiles.Select(share => double.Parse($"{pensions[(int)(share * pensions.Length)]:G2}")).Distinct(),
        ];
    }
}
