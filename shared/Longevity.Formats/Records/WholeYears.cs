using Longevity.Formats.Members;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Records;

/// <summary>Mends what goes wrong when times that are known only to the year all lie at its middle.</summary>
internal sealed class WholeYears(Table table, RecordTimes times, bool[] isSaidDead, Notes notes)
{
    // A first year with this many times the later years' entries holds those who were there at the start.
    private const double Heap = 3;
    private readonly List<int> rows = [.. Enumerable.Range(0, table.Rows).Where(row => !table.IsExcused(row))];

    public void Adjust(People people)
    {
        if (times.IsYearAlone(RecordFields.ExitDate))
            ExtendLastSurvivors();
        if (times.IsYearAlone(RecordFields.EntryDate) && !times.HasSpansToExit)
            ExtendFirstEntrants();
        if (
            times.IsYearAlone(MemberFields.DateOfBirth)
            && (times.IsYearAlone(MemberFields.DateOfDeath) || times.IsYearAlone(RecordFields.ExitDate))
        )
        {
            ShareDeathsBetweenAges(people);
        }
    }

    private bool HasDied(int row) => isSaidDead[row] || times.Deaths[row] is not null;

    // The last year's deaths all count, so those who survive it are exposed for all of it.
    private void ExtendLastSurvivors()
    {
        var lastYear = rows.Max(row => times.Exits[row]?.Year);
        var extended = notes.Assumption(
            "survivors-to-end-of-year",
            "Lives that leave alive in the last year of exit are taken to stay to its end."
        );
        foreach (
            var row in rows.Where(row => lastYear is not null && times.Exits[row]?.Year == lastYear && !HasDied(row))
        )
        {
            times.Exits[row] = new DateOnly(lastYear.GetValueOrDefault() + 1, 1, 1);
            extended.Add(row);
        }
    }

    private void ExtendFirstEntrants()
    {
        var byYear = rows.Where(row => times.Entries[row] is not null)
            .GroupBy(row => times.Entries[row].GetValueOrDefault().Year)
            .OrderBy(year => year.Key)
            .ToList();
        if (
            byYear is not [var first, .. var later]
            || first.Count() < Heap * later.Select(year => year.Count()).DefaultIfEmpty().Average()
        )
        {
            return;
        }
        var extended = notes.Assumption(
            "entrants-from-start-of-year",
            "So many lives enter in the first year that they are taken to be there from its start."
        );
        var newYear = new DateOnly(first.Key, 1, 1);
        foreach (var row in first.Where(row => times.Births[row] <= newYear))
        {
            times.Entries[row] = newYear;
            extended.Add(row);
        }
    }

    // Each death would fall on a birthday, and half of them really come before it.
    private void ShareDeathsBetweenAges(People people)
    {
        var met = new Dictionary<(int Born, int Died), int>();
        foreach (var life in people.Each().Where(life => life.Exists(HasDied)))
        {
            var death = life.Max(row => times.Deaths[row]) ?? life.Max(row => times.Exits[row]);
            if ((times.Births[life[0]], death) is not ({ } birth, { } died) || birth.Year == died.Year)
                continue;
            var years = (birth.Year, died.Year);
            met[years] = met.GetValueOrDefault(years, birth.Year + died.Year) + 1;
            if (met[years] % 2 == 0 && life.TrueForAll(row => times.Entries[row] > birth))
                life.ForEach(row => times.Births[row] = times.Births[row]?.AddDays(1));
        }
    }
}
