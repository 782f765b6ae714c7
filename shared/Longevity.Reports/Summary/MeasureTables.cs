using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Measures;

namespace Longevity.Reports.Summary;

/// <summary>One section of measures of single lives, and how its numbers are shown.</summary>
internal sealed record MeasureKind(
    string Name,
    string Unit,
    Dictionary<string, MeasureResult> Entries,
    int Decimals,
    bool IsRate = false
)
{
    public static IEnumerable<MeasureKind> Of(StudyResults results) =>
        [
            new("Life expectancy", "years", results.LifeExpectancies, 2),
            new("Annuities", "value of 1 a year", results.Annuities, 3),
            new("Conversion rates", "pension for 1 of capital", results.ConversionRates, 3, IsRate: true),
        ];

    public Cell Show(double? value) => IsRate ? Cell.Percent(value, Decimals) : Cell.Fixed(value, Decimals);
}

internal static class MeasureTables
{
    public static FigureTable Values(MeasureKind kind)
    {
        var measures = kind.Entries;
        var levels = measures
            .Values.Select(measure => measure.Simulated)
            .FirstOrDefault(one => one is not null)
            ?.Levels()
            is [var low, .., var high]
            ? new[] { low, high }
            : [];
        var stresses = measures
            .Values.SelectMany(measure => measure.Stresses?.Keys.AsEnumerable() ?? [])
            .Distinct()
            .ToList();
        return FigureTable.Of(
            $"{kind.Name} ({kind.Unit})",
            [
                "Name",
                "Basis",
                "Life",
                "Central",
                "Std. dev.",
                .. levels.Select(level => $"{Figures.Level(level.Value)} point"),
                .. stresses.Select(stress => $"Under {stress}"),
                "Fair age",
            ],
            from pair in measures
            let one = pair.Value
            select (Cell[])
                [
                    pair.Key,
                    Figures.Marked(one.Basis, one.Implausible),
                    $"{one.Sex}, {one.Age} in {one.Year}, {one.Table.ToString().ToLowerInvariant()}",
                    kind.Show(one.Value),
                    kind.Show(one.Simulated?.StandardDeviation),
                    .. levels.Select(level => kind.Show(one.Simulated?.Quantiles[level.Text])),
                    .. stresses.Select(stress => kind.Show(one.Stresses?.GetValueOrDefault(stress)?.Value)),
                    Cell.Fixed(one.FairAge, 1),
                ]
        );
    }

    public static FigureTable ClosingAges(MeasureKind kind)
    {
        var closed = kind.Entries.Where(pair => pair.Value.ClosingAges is not null).ToList();
        var ages = closed
            .SelectMany(pair => pair.Value.ClosingAges?.Keys.AsEnumerable() ?? [])
            .Distinct()
            .Order()
            .ToList();
        return FigureTable.Of(
            $"{kind.Name} if nobody outlives a lower age",
            ["Name", .. ages.Select(age => $"Closed at {age}"), "Whole table"],
            closed.Select(pair =>
                (Cell[])
                    [
                        pair.Key,
                        .. ages.Select(age => kind.Show(pair.Value.ClosingAges?.GetValueOrDefault(age)?.Value)),
                        kind.Show(pair.Value.Value),
                    ]
            )
        );
    }

    /// <summary>The annuities that have a grid, side by side, with a row for each age and year.</summary>
    public static FigureTable BookOfFactors(Dictionary<string, MeasureResult> annuities)
    {
        var grids = annuities
            .Where(one => one.Value.Grid is not null)
            .ToDictionary(one => one.Key, one => one.Value.Grid ?? []);
        var cells = grids
            .Values.SelectMany(grid => grid)
            .SelectMany(age => age.Value.Keys, (age, year) => (Year: year, Age: age.Key));
        return FigureTable.Of(
            "Factors",
            ["Year", "Age", .. grids.Keys],
            from cell in cells.Distinct().Order()
            let factors = grids.Values.Select(grid =>
                grid.GetValueOrDefault(cell.Age)?.GetValueOrDefault(cell.Year)?.Value
            )
            select (Cell[])[Cell.Whole(cell.Year), Age(cell.Age), .. factors.Select(factor => Cell.Fixed(factor, 4))]
        ) with
        {
            Wide = new("Name", [.. grids.Keys], "Factor"),
        };
    }

    public static Cell Age(double age) => double.IsInteger(age) ? Cell.Whole((int)age) : Cell.Label(age);
}
