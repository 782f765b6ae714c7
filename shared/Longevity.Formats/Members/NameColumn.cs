using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>Numbers the names in a column of segments or tranches, in the order of their first rows.</summary>
/// <param name="noun">What they are names of.</param>
internal sealed class NameColumn(Table table, Column? column, string noun, Notes notes)
{
    public const string None = "(none)";
    private readonly OrderedDictionary<string, int> numbers = [];
    private readonly Dictionary<string, (int Number, bool WasCleaned)> asWritten = [];
    private readonly Note cleaned = notes.Warning(
        "names-cleaned",
        $"Some {noun} names have non-breaking, repeated or invisible characters, and were read without them."
    );

    public IReadOnlyList<string> All => numbers.Keys;

    /// <summary>0 if there is no such column.</summary>
    public int NumberAt(int row)
    {
        if (column is null)
            return 0;
        if (!asWritten.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(column[row], out var found))
        {
            var written = column[row].ToString();
            var name = Names.Clean(written);
            asWritten[written] = found = (NumberOf(name.Length == 0 ? None : name), name != written);
        }

        cleaned.AddIf(found.WasCleaned, row);
        return found.Number;
    }

    public int NumberOf(string name)
    {
        if (numbers.TryAdd(name, numbers.Count) && numbers.Count > Limits.Segments)
        {
            throw table.Refusal(
                $"there are more than {Limits.Segments:N0} {noun}s. "
                    + "Use the column for groups of members, or list it under 'ignore'.",
                "ignore"
            );
        }
        return numbers[name];
    }

    /// <summary>Warns of names that a stray byte, a wrong encoding or a slip may have split or garbled.</summary>
    /// <param name="isInCodePage">Whether the file's encoding was guessed.</param>
    public void Check(bool isInCodePage)
    {
        foreach (
            var alike in All.GroupBy(Names.Skeleton)
                .Concat(All.GroupBy(Names.Key))
                .Where(group => group.Key.Length > 0 && group.Count() > 1)
        )
        {
            notes.Warn(
                "names-look-alike",
                $"The {noun}s {Wording.Quotes(alike)} look alike, and are kept apart. "
                    + "If they are one, write them the same way."
            );
        }
        if (All.Where(name => name.AsSpan().ContainsAny('\uFFFD', 'Ã', 'Â')).ToList() is [_, ..] garbled)
        {
            notes.Warn(
                "name-garbled",
                $"The {noun} name {Wording.Quotes(garbled)} looks garbled by a change of encoding. "
                    + "Export the file again as UTF-8."
            );
        }
        else if (isInCodePage && All.Where(name => !System.Text.Ascii.IsValid(name)).ToList() is [_, ..] guessed)
        {
            notes.Warn(
                "encoding-guessed",
                $"The file is not all Unicode, so the {noun} name {Wording.Quotes(guessed)} was read as "
                    + "Windows-1252. If that looks wrong, set 'encoding'.",
                "encoding"
            );
        }
    }
}
