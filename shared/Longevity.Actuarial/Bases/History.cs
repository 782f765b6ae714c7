using Longevity.Actuarial.Models;

namespace Longevity.Actuarial.Bases;

/// <summary>Where a basis's history ends. Whatever is assumed about the future acts only after it.</summary>
/// <param name="LastYear">The last year that is history, at least in part.</param>
/// <param name="End">The same, less the shares of the last years that a part weight leaves unknown.</param>
/// <param name="IsKnown">False for a table that says only its own year, since later years may have passed too.</param>
internal readonly record struct History(int LastYear, double End, bool IsKnown)
{
    public static History Until(int year) => new(year, year, IsKnown: true);

    public static History OfTable(int year) => new(year, year, IsKnown: false);

    /// <summary>
    /// After the last year of full weight, a year is known as far as it, or any later one, has weight. So a weight near
    /// 0 is an exclusion, and a weight near 1 is none.
    /// </summary>
    public static History Of(WeightedData cells)
    {
        var known = 0.0;
        var unknownYears = 0.0;
        for (var year = cells.Years.Last; year >= cells.Years.First && known < 1; year--)
        {
            known = Math.Max(known, cells.WeightOf(year));
            unknownYears += 1 - known;
        }

        return new(cells.Years.Last, cells.Years.Last - unknownYears, IsKnown: true);
    }

    /// <summary>The share of a year's improvement that lies after an end of history.</summary>
    public static double FutureShare(int year, double end) => Math.Clamp(year - end, 0, 1);

    public History AtLeastUntil(int year) =>
        this with
        {
            LastYear = Math.Max(LastYear, year),
            End = Math.Max(End, year),
        };

    /// <summary>Where the future starts for a value that is taken at the start of a year, or during it.</summary>
    public double EndFor(int valuedYear) => IsKnown ? End : Math.Max(End, valuedYear - 1);
}
