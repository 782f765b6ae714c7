using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members.Words;

/// <summary>What administration systems write for yes, for no, and for no date.</summary>
internal static class Placeholders
{
    private static readonly System.Buffers.SearchValues<char> ZerosAndMarks = System.Buffers.SearchValues.Create(
        "0/.-: "
    );
    private static readonly HashSet<string> Yes = new(
        "y yes j ja o oui true wahr waar sand vrai x 1".Split(' '),
        StringComparer.OrdinalIgnoreCase
    );
    private static readonly HashSet<string> No = new(
        "n no nein nee nej non false falsch onwaar falsk faux 0".Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    public static bool? YesOrNo(ReadOnlySpan<char> text) =>
        Yes.GetAlternateLookup<ReadOnlySpan<char>>().Contains(text) ? true
        : No.GetAlternateLookup<ReadOnlySpan<char>>().Contains(text) ? false
        : null;

    /// <summary>Zeros, or the first or last day that a spreadsheet or a database has.</summary>
    public static bool IsNoDate(ReadOnlySpan<char> text)
    {
        if (!text.ContainsAnyExcept(ZerosAndMarks))
            return !text.IsEmpty;
        if (
            !text.Contains("99", StringComparison.Ordinal)
            && !text.Contains("00", StringComparison.Ordinal)
            && !text.Contains("1753", StringComparison.Ordinal)
        )
        {
            return false;
        }
        return DateText.Parse(text)
            is { Year: 9999 or 2999 or 1899 or 1800 or 1753 }
                or { Year: 1900, First: <= 1, Second: <= 1 };
    }
}
