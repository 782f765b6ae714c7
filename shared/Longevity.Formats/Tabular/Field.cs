using System.Text;

namespace Longevity.Formats.Tabular;

/// <summary>A column that a reader looks for, with the other headers that usually mean it.</summary>
internal sealed class Field(string name, params string[] synonyms)
{
    public string Name => name;

    public IReadOnlyList<string> Keys { get; } = [.. synonyms.Prepend(name).Select(Key)];

    /// <summary>A header without case, accents on vowels, spacing, punctuation or a unit in brackets.</summary>
    public static string Key(string header)
    {
        var unit = header.IndexOfAny(['(', '[']);
        var key = new StringBuilder();
        foreach (
            var letter in (unit > 0 && IsUnit(header.AsSpan(unit)) ? header[..unit] : header)
                .ToLowerInvariant()
                .Where(char.IsLetterOrDigit)
        )
        {
            key.Append("àâäéèêöôüû".IndexOf(letter) is >= 0 and var plain ? "aaaeeeoouu"[plain] : letter);
        }
        return key.ToString();
    }

    // "Pension (EUR)" is a yearly pension; "Pension (monthly)" and "Age (spouse)" are other columns.
    private static bool IsUnit(ReadOnlySpan<char> bracket)
    {
        var inside = bracket.Trim("()[] ").ToString();
        return !inside.Any(char.IsLetterOrDigit)
            || NumberText.IsCurrency(inside)
            || inside.ToLowerInvariant()
                is "years"
                    or "yrs"
                    or "p.a."
                    or "pa"
                    or "yearly"
                    or "annual"
                    or "m/f"
                    or "dd/mm/yyyy"
                    or "mm/dd/yyyy"
                    or "yyyy-mm-dd"
                    or "in %";
    }
}
