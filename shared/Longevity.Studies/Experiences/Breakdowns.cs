using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Populations;
using Longevity.Actuarial.Tables;

namespace Longevity.Studies.Experiences;

/// <summary>One sex's deaths against a basis, by lives and by amounts, in each way of dividing them.</summary>
internal sealed class Breakdowns
{
    private readonly ExperienceSpec spec;
    private readonly RecordedExposure records;
    private readonly bool isPersonal;
    private readonly List<(RecordCell Cell, double Q, Tally Tally)> cells = [];

    /// <param name="rates">Each life is compared with its own class's, if they have rating factors.</param>
    public Breakdowns(ExperienceSpec spec, Population population, Sex sex, Scenario rates, QFromM conversion)
    {
        this.spec = spec;
        isPersonal = population.IsOfRecords;
        records = population.Records ?? RecordedExposure.Of(population, [sex]);
        var ages = spec.Data.AgesIn(population);
        var years = spec.Data.YearsIn(population);
        var tables = new Dictionary<int, AgeYearGrid>();
        foreach (
            var cell in records.Cells.Where(cell =>
                (cell.Sex == sex || sex == Sex.Total) && ages.Contains(cell.Age) && years.Contains(cell.Year)
            )
        )
        {
            if (!rates[sex].Ages.Contains(cell.Age))
                continue;
            if (!tables.TryGetValue(cell.Profile, out var table))
            {
                tables[cell.Profile] = table = rates.Table(
                    TableRoles.Members,
                    sex,
                    rates.Table(TableRoles.Members).Factors?.ClassOf(records.Profiles[cell.Profile]) ?? 0
                );
            }
            if (table[cell.Age, cell.Year] is > 0 and < 1 and var q)
                cells.Add((cell, q, Tally.Of(cell.Sums, conversion.ToM(q))));
        }

        Total = Tally.Sum(cells.Select(one => one.Tally));
        HasAmounts = population.Records is { AmountsFault: null } && Total.AmountExpected > 0;
    }

    public Tally Total { get; }

    public bool HasAmounts { get; }

    public IEnumerable<(int Age, double Deaths, double Exposure, double Q)> Cells =>
        cells.Select(one => (one.Cell.Age, one.Cell.Sums.Deaths, one.Cell.Sums.Exposure, one.Q));

    /// <summary>By the name of each way, then by the group's label.</summary>
    /// <param name="pensionBounds">Null for round numbers near the quartiles.</param>
    public Dictionary<string, Dictionary<string, Tally>> By(IReadOnlyList<double>? pensionBounds)
    {
        var by = new Dictionary<string, Dictionary<string, Tally>>
        {
            [RatingFactor.Age] = Divide(cell => cell.Age / spec.Band, areOrdered: true, AgesOf),
            ["year"] = Divide(
                cell => cell.Year,
                areOrdered: true,
                years => years.Count == 1 ? $"{years[0]}" : $"{years[0]}-{years[^1]}"
            ),
        };
        foreach (var name in records.Factors.Where(name => name == RatingFactor.Segment || spec.Factors.Contains(name)))
        {
            var factor = RatingFactor.Of(name, records.Profiles);
            by[by.ContainsKey(name) ? $"{name} (column)" : name] = Divide(LevelIn(factor), areOrdered: false, levels =>
                string.Join(" + ", levels.Select(level => factor.Values[level]))
            );
        }

        if (HasAmounts)
        {
            var bounds = pensionBounds ?? records.UsualBounds;
            by[RatingFactor.Pension] = Divide(LevelIn(RatingFactor.OfPensions(bounds)), areOrdered: true, bands =>
                PensionsOf(bands, bounds)
            );
        }

        return by;
    }

    private static string PensionsOf(IReadOnlyList<int> bands, IReadOnlyList<double> bounds)
    {
        var hasLower = bands[0] > 0;
        double[] ends =
        [
            .. hasLower ? [bounds[bands[0] - 1]] : Array.Empty<double>(),
            .. bounds.Skip(bands[^1]).Take(1),
        ];
        return RatingFactor.OfPensions(ends).Values[hasLower ? 1 : 0];
    }

    // Whole bands, since the youngest and the oldest life's own ages would point at them.
    private string AgesOf(IReadOnlyList<int> bands)
    {
        var ages = new AgeRange(bands[0] * spec.Band, ((bands[^1] + 1) * spec.Band) - 1);
        var limits = isPersonal
            ? spec.Data.Ages ?? ages
            : new(cells.Min(one => one.Cell.Age), cells.Max(one => one.Cell.Age));
        return $"{new AgeRange(Math.Max(ages.First, limits.First), Math.Min(ages.Last, limits.Last))}";
    }

    private Func<RecordCell, int> LevelIn(RatingFactor factor)
    {
        int[] levels = [.. records.Profiles.Select(factor.LevelOf)];
        return cell => levels[cell.Profile];
    }

    private Dictionary<string, Tally> Divide(
        Func<RecordCell, int> value,
        bool areOrdered,
        Func<IReadOnlyList<int>, string> label
    )
    {
        var groups = cells
            .GroupBy(one => value(one.Cell), one => one.Tally)
            .OrderBy(alike => alike.Key)
            .Select(alike => new TallyGroup([alike.Key], Tally.Sum(alike)));
        return (isPersonal ? SmallCells.Merge(groups, areOrdered) : groups)
            .Where(group => group.Tally.Expected > 0)
            .ToDictionary(group => label(group.Values), group => group.Tally);
    }
}
