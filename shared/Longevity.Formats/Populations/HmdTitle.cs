using System.Text.RegularExpressions;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Populations;

/// <summary>The first line of a file from the Human Mortality Database, which says what it holds.</summary>
internal sealed partial record HmdTitle(string Country, string Quantity, bool IsByCohort, string Text)
{
    public const string Deaths = "Deaths";
    public const string Exposures = "Exposure to risk";
    public const string Counts = "Population size";
    public const string DeathRates = "Death rates";
    public const string LifeTables = "Life tables";

    public static HmdTitle? Of(Sheet sheet) => Of(string.Join(' ', sheet.Cells(0)));

    public static HmdTitle? Of(InputFile file) => Of(file.Excerpts([1]).GetValueOrDefault(1, ""));

    private static HmdTitle? Of(string text)
    {
        var match = Pattern().Match(text);
        return match.Success
            ? new(match.Groups[1].Value.Trim(' ', ','), match.Groups[2].Value, match.Groups[3].Value == "cohort", text)
            : null;
    }

    [GeneratedRegex(
        @"^(.{1,120}?)\s(Deaths|Exposure to risk|Death rates|Population size|Life tables|Births) \((period|cohort|1-year|abridged|Lexis)"
    )]
    private static partial Regex Pattern();
}
