using Longevity.Actuarial;
using Longevity.Studies.Results;

namespace Longevity.Studies.Bases;

/// <summary>Residuals cell by cell, and their means along each direction.</summary>
internal sealed record Residuals(Surface Cells, Curve ByAge, Curve ByYear, Curve ByCohort)
{
    public static Residuals Of(AgeYearGrid grid)
    {
        var cells = (
            from year in grid.Years.Each()
            from age in grid.Ages.Each()
            where !double.IsNaN(grid[age, year])
            select (Age: age, Year: year, Value: grid[age, year])
        ).ToList();
        return new(
            Surface.Of(grid),
            Means(cell => cell.Age),
            Means(cell => cell.Year),
            Means(cell => cell.Year - cell.Age)
        );

        Curve Means(Func<(int Age, int Year, double Value), int> key)
        {
            var means = cells
                .GroupBy(key)
                .ToDictionary(group => group.Key, group => (double?)group.Average(cell => cell.Value));
            return Curve.Of(new YearRange(means.Keys.Min(), means.Keys.Max()), means.GetValueOrDefault);
        }
    }
}

/// <summary>
/// The death rate m at one age: observed, fitted, and the range that should hold 95% of observations.
/// </summary>
internal sealed record FittedRates(Curve Observed, Curve Fitted, Curve Lower, Curve Upper);

/// <summary>Fits of one sex to the same cells under the same likelihood, best BIC first.</summary>
internal sealed record ModelComparison(string Sex, string Likelihood, int Cells, IReadOnlyList<RankedFit> Ranking);

internal sealed record RankedFit(
    string Basis,
    int Parameters,
    double Aic,
    double Bic,
    int AicRank,
    int BicRank,
    bool? Implausible = null
);
