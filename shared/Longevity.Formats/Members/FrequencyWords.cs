using Longevity.Formats.Members.Headers;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>Reads how often each pension is paid.</summary>
internal static class FrequencyWords
{
    private const int Monthly = 12;

    /// <summary>Payments a year; 0 where a cell is empty or refused.</summary>
    public static byte[] Read(Column column, Notes notes)
    {
        var moreOften = notes.Assumption(
            "valued-as-monthly",
            "Pensions that are paid more often than monthly are valued as paid monthly."
        );
        var words = new WordColumn<int>(column, TryRead);
        var frequencies = new byte[column.Rows];
        for (var row = 0; row < frequencies.Length; row++)
        {
            if (!words.TryRead(row, out var count))
                continue;
            moreOften.AddIf(count > Monthly, row);
            frequencies[row] = (byte)Math.Min(count, Monthly);
        }

        words.RefuseUnknown(
            "is not a number of payments a year",
            $"Write {string.Join(", ", MemberSettings.Frequencies)}, or a word such as monthly."
        );
        return frequencies;
    }

    private static bool TryRead(string word, out int count)
    {
        var phrase = Phrase.Of(word);
        count = AxisColumns.ParseAge(word)
            ?? word.ToUpperInvariant() switch
            {
                "M" => Monthly,
                "Q" => 4,
                "A" or "Y" => 1,
                _ => phrase.Periods is [var period] && (phrase.Concepts & ~Concept.Periods) == 0 ? period.InAYear : 0,
            };
        return MemberSettings.Frequencies.Contains(count) || count is 13 or 24 or 26 or 52;
    }
}
