using System.Text.RegularExpressions;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Curves;

/// <summary>Chooses among a file's dated curves.</summary>
internal static partial class CurveDates
{
    // Markets close for at most about this many days.
    private const int LongestHoliday = 7;

    /// <summary>The last year that one of two digits can stand for.</summary>
    public static int LatestYear(DateOnly? wanted) => (wanted?.Year ?? 2049) + 50;

    /// <summary>The wanted day, or the last before it.</summary>
    /// <param name="wanted">Null for the latest.</param>
    public static DateOnly Choose(List<DateOnly> dates, DateOnly? wanted, Table table)
    {
        if (dates.Count == 0)
            throw table.Refusal("no dated row has rates. Choose another file or 'sheet'.", "sheet");
        if (dates.Min() > wanted)
        {
            throw table.Refusal(
                $"the curves are for {dates.Min():yyyy-MM-dd} to {dates.Max():yyyy-MM-dd}, "
                    + $"all after {wanted:yyyy-MM-dd}. Use a file that has that day, or choose another with 'date'.",
                "date"
            );
        }
        var chosen = dates.Where(date => !(date > wanted)).Max();
        if (wanted?.DayNumber - chosen.DayNumber > LongestHoliday)
        {
            table.Problems.Warn(
                Subject.InFile(table.Sheet.File),
                "curve-of-earlier-day",
                $"{table.Sheet.File} has no curve for {wanted:yyyy-MM-dd}. "
                    + $"The last before it is for {chosen:yyyy-MM-dd}, and is used as it stands."
            );
        }
        return chosen;
    }

    /// <summary>
    /// A warning if the curve is for a day well away from the valuation. Without dates inside, a file's name may have
    /// one, as EIOPA's has.
    /// </summary>
    public static string? OtherDay(string file, DateOnly? stated, bool hasDates, DateOnly? valued)
    {
        var digits = DateInName().Match(Path.GetFileName(file)).Value.Replace("-", "");
        var day = stated ?? (!hasDates && DateOnly.TryParseExact(digits, "yyyyMMdd", out var named) ? named : null);
        if (day is null || valued is null || Math.Abs(day.Value.DayNumber - valued.Value.DayNumber) <= LongestHoliday)
            return null;
        return $"{file}: By {(stated is null ? "its name" : "the study's 'date'")} this curve is for {day:yyyy-MM-dd}, "
            + $"and it is used as it stands for a value at {valued:yyyy-MM-dd}.";
    }

    [GeneratedRegex(@"(?<!\d)(19|20)\d\d-?\d\d-?\d\d(?!\d)")]
    private static partial Regex DateInName();
}
