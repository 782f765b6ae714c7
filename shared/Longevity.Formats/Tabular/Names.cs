using System.Text;

namespace Longevity.Formats.Tabular;

/// <summary>Text that people type, brought to a form in which it can be compared.</summary>
internal static class Names
{
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöøùúûüý",
        Unaccented = "aaaaaaceeeeiiiinoooooouuuuy";

    /// <summary>Without invisible characters, and with one ordinary space for each run of blanks.</summary>
    public static string Clean(ReadOnlySpan<char> text)
    {
        var clean = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            var isBlank = char.IsWhiteSpace(letter) || char.IsControl(letter);
            if (isBlank && clean.Length > 0 && clean[^1] != ' ')
                clean.Append(' ');
            else if (!isBlank && char.GetUnicodeCategory(letter) != UnicodeCategory.Format)
                clean.Append(letter);
        }

        return clean.ToString().TrimEnd();
    }

    public static bool AreSame(string one, string other) =>
        Clean(one).Equals(Clean(other), StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// In lower case, without accents. ä, å and ø become a, a and o however they are spelt, as in ae, aa and oe.
    /// </summary>
    public static string Fold(string text)
    {
        var folded = new StringBuilder(text.Length);
        foreach (var letter in text.ToLowerInvariant().Replace("æ", "ae").Replace("ß", "ss"))
        {
            var plain = Accented.IndexOf(letter) is >= 0 and var place ? Unaccented[place] : letter;
            var isSecondVowel = folded.Length > 0 && (folded[^1], plain) is ('a', 'a' or 'e') or ('o' or 'u', 'e');
            if (!isSecondVowel && char.GetUnicodeCategory(plain) != UnicodeCategory.NonSpacingMark)
                folded.Append(plain);
        }

        return folded.ToString();
    }

    /// <summary>Its letters and digits alone, folded.</summary>
    public static string Key(string text) => string.Concat(Fold(text).Where(char.IsLetterOrDigit));

    /// <summary>What survives any wrong encoding: its ASCII letters and digits, in lower case.</summary>
    public static string Skeleton(string text) =>
        string.Concat(text.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
}
