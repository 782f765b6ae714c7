using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>
/// A column with a few words on many rows. Each is looked up once, and all that are not known make one problem.
/// </summary>
internal sealed class WordColumn<T>(Column column, WordColumn<T>.LookUp lookUp)
{
    // More different words than this are not a column of words, and are not kept.
    private const int MostKept = 1_000;
    private readonly Dictionary<string, (bool IsKnown, T Value)> seen = [];
    private readonly List<int> unknownRows = [];

    public delegate bool LookUp(string word, out T value);

    /// <summary>False for a missing cell, and for a word that is not known.</summary>
    public bool TryRead(int row, out T value)
    {
        if (!seen.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(column[row], out var found))
        {
            var word = column[row].ToString();
            found.IsKnown = lookUp(Names.Clean(word), out found.Value);
            if (seen.Count < MostKept)
                seen[word] = found;
        }

        if (!found.IsKnown && !column.IsMissing(row) && !column.Table.IsExcused(row))
            unknownRows.Add(row);
        value = found.Value;
        return found.IsKnown;
    }

    public void RefuseUnknown(string fault, string remedy, params IReadOnlyList<string> keys)
    {
        var byFailure = unknownRows.ToLookup(row => column[row] is ['#', .., '!' or '?'] or "#N/A");
        foreach (var row in byFailure[true])
            column.Refuse(row, "is a formula that failed. Correct it in the spreadsheet.");
        var words = byFailure[false].Select(row => column[row].ToString()).Distinct().ToList();
        var message = $"{Wording.Printable(column.Header)} {Wording.Quotes(words)} {fault}. {remedy}";
        foreach (var row in byFailure[false])
            column.Table.Refuse(row, message, keys);
    }

    public IReadOnlyList<int> UnknownRows => unknownRows;
}
