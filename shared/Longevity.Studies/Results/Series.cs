using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;

namespace Longevity.Studies.Results;

/// <summary>Values at consecutive ages or years, null where there is none.</summary>
internal sealed record Curve(int First, IReadOnlyList<double?> Values)
{
    public static Curve Of(YearRange years, Func<int, double?> value) =>
        new(years.First, [.. years.Each().Select(value)]);

    public static Curve Of(AgeRange ages, Func<int, double?> value) => new(ages.First, [.. ages.Each().Select(value)]);

    public static Curve Of(int first, IEnumerable<double> values) =>
        new(first, [.. values.Select(value => (double?)value)]);

    public double? At(int ageOrYear) => Values.ElementAtOrDefault(ageOrYear - First);
}

/// <summary>A quantity over time: as observed, on the central projection, and at quantiles of the paths.</summary>
internal sealed record Fan
{
    public static IReadOnlyList<double> Levels { get; } = [0.025, 0.05, 0.25, 0.5, 0.75, 0.95, 0.975];

    public Curve? Observed { get; init; }

    public Curve? Central { get; init; }

    public Dictionary<string, Curve>? Quantiles { get; init; }

    /// <summary>From a sample for each year.</summary>
    public static Fan Of(int firstYear, IReadOnlyList<Sample> samples) =>
        new()
        {
            Quantiles = Levels.ToDictionary(
                level => $"{level}",
                level => Curve.Of(firstYear, samples.Select(sample => sample.Quantile(level)))
            ),
        };

    /// <summary>The ages whose rates the results follow over time.</summary>
    public static int[] AgesOf(BasisDomain domain) =>
        Enumerable
            .Range(0, 3)
            .Select(step => 65 + (10 * step))
            .Where(age => age >= domain.Ages.First && age < domain.Ages.Last)
            .ToArray()
            is [_, ..] ages
            ? ages
            : [(int)domain.Ages.Mean];

    /// <summary>The projected years that the results follow.</summary>
    public static YearRange YearsOf(BasisDomain domain) => new(domain.Years.Last, domain.Years.Last + 50);
}

/// <summary>Values by age and year: a row for each age, null where there is none.</summary>
internal sealed record Surface(int FirstAge, int FirstYear, IReadOnlyList<IReadOnlyList<double?>> Values)
{
    public static Surface Of(AgeYearGrid grid) =>
        new(
            grid.Ages.First,
            grid.Years.First,
            [
                .. grid
                    .Ages.Each()
                    .Select(age =>
                        Curve.Of(grid.Years, year => double.IsNaN(grid[age, year]) ? null : grid[age, year]).Values
                    ),
            ]
        );
}
