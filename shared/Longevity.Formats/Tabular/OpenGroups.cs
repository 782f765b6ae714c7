using Longevity.Actuarial;

namespace Longevity.Formats.Tabular;

/// <summary>The cells of a file whose age is labelled as open, such as 90+.</summary>
internal sealed class OpenGroups
{
    private readonly HashSet<(int Age, int Year)> cells = [];

    public IReadOnlyCollection<(int Age, int Year)> Cells => cells;

    public void Add(int age, int year) => cells.Add((age, year));

    /// <summary>Notes the cell if its label is that of an open group.</summary>
    public void Note(ReadOnlySpan<char> label, int age, int year)
    {
        if (AxisColumns.IsOpenAge(label))
            cells.Add((age, year));
    }

    public void Note(Column ageColumn, int[] ages, int[]? years)
    {
        for (var row = 0; row < ages.Length; row++)
            Note(ageColumn[row], ages[row], years?[row] ?? 0);
    }

    /// <summary>A copy with one value in each open cell.</summary>
    public AgeYearGrid Filled(AgeYearGrid grid, double value) =>
        AgeYearGrid.Of(grid.Ages, grid.Years, (age, year) =>
            cells.Contains((age, year)) && !double.IsNaN(grid[age, year]) ? value : grid[age, year]
        );
}
