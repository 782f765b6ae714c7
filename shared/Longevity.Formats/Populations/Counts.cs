using System.Text.RegularExpressions;
using Longevity.Actuarial;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Populations;

/// <summary>One file's deaths, exposures or people, by sex, age and year.</summary>
/// <param name="Description">Its titles.</param>
internal sealed partial record Counts(
    string File,
    Dictionary<Sex, AgeYearGrid> BySex,
    OpenGroups Open,
    string Description
)
{
    /// <summary>For deaths by Lexis triangle, those of the lower less those of the upper.</summary>
    public Dictionary<Sex, AgeYearGrid>? LowerLessUpper { get; init; }

    /// <summary>In a year of territorial change, the people on 1 January within the year before's borders.</summary>
    public Dictionary<(Sex Sex, int Age, int Year), double> InOldBorders { get; init; } = [];

    public AgeRange Ages => BySex.Values.First().Ages;

    public YearRange Years => BySex.Values.First().Years;

    /// <summary>Where its open group starts in a year; null if it has none.</summary>
    public int? OpenAgeIn(int year) => Open.Cells.Where(cell => cell.Year == year).Min(cell => (int?)cell.Age);

    [GeneratedRegex(@"\b1(st|er|\.)? ?jan|january 1\b", RegexOptions.IgnoreCase)]
    public static partial Regex NewYear();
}
