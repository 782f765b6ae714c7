namespace Longevity.Studies.Results;

internal static class CsvText
{
    /// <summary>A user's text, with a quote before it if a spreadsheet would take it for a formula.</summary>
    public static string Of(string text) =>
        text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && text.AsSpan(1).ContainsAnyExceptInRange('0', '9')
            ? $"'{text}"
            : text;

    /// <summary>The user's own text again.</summary>
    public static string Unguarded(string field) => field is ['\'', .. var text] && Of(text) == field ? text : field;
}
