namespace Longevity.Formats;

/// <summary>Small helpers for messages.</summary>
internal static class Wording
{
    public const int LinesListed = 6;

    public static string Capitalised(string text) =>
        text is [var first, .. var rest] ? $"{char.ToUpperInvariant(first)}{rest}" : text;

    /// <summary>A user's text in quotes, shortened and on one line.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        $"'{Printable(text.Length > 60 ? $"{text[..57]}..." : text.ToString())}'";

    /// <summary>A stack of headers, which may differ from its neighbour's only at its end.</summary>
    public static string QuoteHeader(string text) =>
        $"'{Printable(text.Length > 130 ? $"{text[..80]} ... {text[^45..]}" : text)}'";

    /// <summary>Replaces control characters, which a terminal would obey.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Such as "line 4", or "381 rows: lines 4, 5, 9, …".</summary>
    public static string Lines(int count, IEnumerable<int> lines) =>
        count == 1
            ? $"line {lines.First()}"
            : $"{count:N0} rows: lines "
                + $"{string.Join(", ", lines.Take(LinesListed))}{(count > LinesListed ? ", ..." : "")}";

    /// <summary>Users' texts in quotes, such as 'a', 'b' and 'c'. A long list is cut short.</summary>
    public static string Quotes(IEnumerable<string> texts, int most = 12)
    {
        var all = texts.ToList();
        var listed = all.Take(most).Select(text => Quote(text)).ToList();
        if (all.Count > most)
            listed.Add($"{all.Count - most:N0} more");
        return List(listed);
    }

    /// <summary>Such as "a, b and c".</summary>
    public static string List(IReadOnlyList<string> items, string last = "and") =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} {last} {items[^1]}";

    /// <summary>"Did you mean …?" when a known word is near, otherwise the list of known words.</summary>
    internal static string Suggest(string word, IReadOnlyCollection<string> known)
    {
        var words = known.Where(one => one.Length > 0).ToList();
        if (Nearest(word, words, Math.Max(2, word.Length / 3)) is { } near)
            return $"Did you mean '{Printable(near)}'?";
        return words.Count == 0 ? "Remove it." : $"Choose from: {Printable(string.Join(", ", words))}.";
    }

    internal static string? Nearest(string word, IEnumerable<string> known, int mostEdits) =>
        word.Length > 100
            ? null
            : known
                .Select(one => (Word: one, Edits: Edits(word.ToLowerInvariant(), one.ToLowerInvariant())))
                .Where(one => one.Edits <= mostEdits)
                .OrderBy(one => one.Edits)
                .FirstOrDefault()
                .Word;

    // Insertions, deletions, replacements and swaps of neighbours.
    private static int Edits(string from, string to)
    {
        var edits = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
        {
            for (var j = 0; j <= to.Length; j++)
            {
                edits[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                            edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[from.Length, to.Length];
    }
}
