using System.Text.RegularExpressions;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Curves;

/// <summary>Parts a curve's titles and notes into what is said of the chosen column or of all, and of others.</summary>
internal sealed partial class ColumnNotes
{
    private readonly Column chosen;
    private readonly List<string> rivals;

    /// <param name="rivals">The headers of the other columns of rates.</param>
    public ColumnNotes(Column chosen, IEnumerable<string> rivals, IEnumerable<string> footnotes)
    {
        this.chosen = chosen;
        this.rivals = [.. rivals.Where(header => header != chosen.Header)];
        var sheet = chosen.Table.Sheet;
        for (var row = 0; sheet.Line(row) < chosen.Table.HeaderLine; row++)
            AddTitle(sheet.Cells(row), sheet.Delimiter);
        foreach (var footnote in footnotes)
            AddLine(footnote);
    }

    public List<string> Own { get; } = [];

    public List<string> OfOthers { get; } = [];

    private static bool Names(string text, string header) =>
        Regex.IsMatch(text, $@"(?<!\w){Regex.Escape(header)}(?!\w)", RegexOptions.IgnoreCase);

    // A row with a cell above each column is an upper header, where an empty cell is spanned from the left.
    private void AddTitle(string[] cells, char? delimiter)
    {
        var isUpperHeader =
            rivals.Count > 0
            && cells.Length == chosen.Table.Headers.Length
            && cells.Skip(1).Count(cell => cell.Length > 0) > 1
            && !cells[0].StartsWith('#');
        if (!isUpperHeader)
        {
            AddLine(string.Join(delimiter is ',' or ';' ? $"{delimiter} " : " ", cells));
            return;
        }

        var own = Array.FindLastIndex(cells, chosen.Index, cell => cell.Length > 0);
        foreach (var (index, cell) in cells.Index())
            (index == own || index == 0 ? Own : OfOthers).Add(cell);
    }

    // A clause that names no column goes on about the last one that its sentence named.
    private void AddLine(string line)
    {
        foreach (var sentence in SentenceEnd().Split(line))
        {
            var clauses = NamesChosen(sentence) ? ClauseEnd().Split(sentence) : [sentence];
            var isOwn = true;
            foreach (var clause in clauses)
            {
                isOwn = NamesChosen(clause) || (isOwn && !rivals.Exists(rival => Names(clause, rival)));
                (isOwn ? Own : OfOthers).Add(clause);
            }
        }
    }

    // "Spot" is not named by a note on "Spot continuous".
    private bool NamesChosen(string text) =>
        Names(
            rivals
                .Where(rival => Names(rival, chosen.Header))
                .Aggregate(text, (rest, rival) => rest.Replace(rival, "", StringComparison.OrdinalIgnoreCase)),
            chosen.Header
        );

    [GeneratedRegex(@";|\.\s")]
    private static partial Regex SentenceEnd();

    // "A and B are continuous" is one clause, and "A is continuous and B is annual" is two.
    [GeneratedRegex(@",\s|\b(?:while|whereas|but)\b|(?<=\b(?:is|are)\b.*)\band\b", RegexOptions.IgnoreCase)]
    private static partial Regex ClauseEnd();
}
