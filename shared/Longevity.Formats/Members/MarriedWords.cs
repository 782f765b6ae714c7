using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>Reads whether each person has a spouse.</summary>
internal static class MarriedWords
{
    private static readonly HashSet<string> WithSpouse =
    [
        .. "married, joint, joint life, civil partner, civil partnership, verheiratet, gehuwd, gift, marié, mariée"
            .Split(", ")
            .Select(Names.Key),
    ];
    private static readonly HashSet<string> Without =
    [
        .. "single, single life, unmarried, divorced, widowed, ledig, geschieden, verwitwet, ongehuwd, ugift, célibataire"
            .Split(", ")
            .Select(Names.Key),
    ];

    public static bool? Meaning(string word) =>
        Placeholders.YesOrNo(word)
        ?? (
            WithSpouse.Contains(Names.Key(word)) ? true
            : Without.Contains(Names.Key(word)) ? false
            : null
        );

    /// <summary>Null where a cell is empty, unknown or refused.</summary>
    public static bool?[] Read(Column column)
    {
        var words = new WordColumn<bool?>(column, (string word, out bool? isMarried) =>
            (isMarried = Meaning(word)) is not null || Names.Key(word) is "u" or "unknown" or "notknown"
        );
        var flags = new bool?[column.Rows];
        for (var row = 0; row < flags.Length; row++)
            words.TryRead(row, out flags[row]);
        words.RefuseUnknown("does not say whether there is a spouse", "Write yes or no, or leave the cell empty.");
        return flags;
    }
}
