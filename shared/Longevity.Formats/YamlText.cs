namespace Longevity.Formats;

internal static class YamlText
{
    /// <summary>A user's text as a value: plain where YAML cannot mistake it, and otherwise in quotes.</summary>
    public static string Scalar(string text)
    {
        var isPlain =
            text.Length > 0
            && char.IsAsciiLetterOrDigit(text[0])
            && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '.' or '%' or '_' or '/')
            && !text.Equals("null", StringComparison.OrdinalIgnoreCase);
        return isPlain ? text : $"'{Wording.Printable(text).Replace("'", "''")}'";
    }
}
