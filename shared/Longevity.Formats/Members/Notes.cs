using Longevity.Actuarial;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>
/// A remark on some rows of a file. It is made once, with their number and the first few lines, and only if there are
/// any.
/// </summary>
internal sealed class Note(Table table, Notice notice)
{
    private readonly SortedSet<int> firstLines = [];
    private int lastRow = -1;

    public int Count { get; private set; }

    public void Add(int row)
    {
        if (row == lastRow)
            return;
        lastRow = row;
        Count++;

        // Rows come person by person, which need not be the file's order.
        var line = table.Line(row);
        if (firstLines.Count == Wording.LinesListed && line > firstLines.Max)
            return;
        firstLines.Add(line);
        if (firstLines.Count > Wording.LinesListed)
            firstLines.Remove(firstLines.Max);
    }

    public void AddIf(bool holds, int row)
    {
        if (holds)
            Add(row);
    }

    public int? FirstLine => Count == 0 ? null : firstLines.Min;

    /// <summary>With its rows; null if it has none.</summary>
    public Notice? Notice =>
        Count == 0 ? null : notice with { Text = $"{notice.Text} ({Wording.Lines(Count, firstLines)})" };
}

/// <summary>
/// What the reader has to say of a member file that it accepts. A warning is a sign that the liability may be wrong; an
/// assumption is an ordinary choice that the user should know of. Neither holds any member's own data.
/// </summary>
internal sealed class Notes(Table table)
{
    private readonly List<Func<(Notice? Notice, int? Line)>> warnings = [];
    private readonly List<Func<(Notice? Notice, int? Line)>> assumptions = [];

    public IEnumerable<Diagnostic> Warnings =>
        from made in Made(warnings)
        let file = table.Sheet.File
        select Diagnostic.Warning(
            Subject.InFile(file, made.Line),
            made.Notice with
            {
                Text = $"{file}: {made.Notice.Text}",
            }
        );

    public IEnumerable<Notice> Assumptions => Made(assumptions).Select(made => made.Notice);

    public void Warn(Notice notice) => warnings.Add(() => (notice, null));

    /// <param name="keys">The study keys that the text offers as a remedy.</param>
    public void Warn(string code, string text, params IReadOnlyList<string> keys) => Warn(new(code, text, keys));

    public void Assume(string code, string text, params IReadOnlyList<string> keys) =>
        assumptions.Add(() => (new(code, text, keys), null));

    public Note Warning(string code, string text, params IReadOnlyList<string> keys) =>
        OnRows(warnings, new(code, text, keys));

    public Note Assumption(string code, string text, params IReadOnlyList<string> keys) =>
        OnRows(assumptions, new(code, text, keys));

    private static IEnumerable<(Notice Notice, int? Line)> Made(List<Func<(Notice? Notice, int? Line)>> notes)
    {
        var texts = new HashSet<string>();
        foreach (var (notice, line) in notes.Select(note => note()))
        {
            if (notice is not null && texts.Add(notice.Text))
                yield return (notice, line);
        }
    }

    private Note OnRows(List<Func<(Notice? Notice, int? Line)>> notes, Notice notice)
    {
        var note = new Note(table, notice);
        notes.Add(() => (note.Notice, note.FirstLine));
        return note;
    }
}
