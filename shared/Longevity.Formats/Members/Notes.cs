using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>
/// A remark on some rows of a file. It is made once, with their number and the first few lines, and only if there are
/// any.
/// </summary>
internal sealed class Note(Table table, string text)
{
    private readonly List<int> firstLines = [];
    private int lastRow = -1;

    public int Count { get; private set; }

    public void Add(int row)
    {
        if (row == lastRow)
            return;
        lastRow = row;
        if (Count++ < Wording.LinesListed)
            firstLines.Add(table.Line(row));
    }

    public void AddIf(bool holds, int row)
    {
        if (holds)
            Add(row);
    }

    public override string ToString() => $"{text} ({Wording.Lines(Count, firstLines.Order())})";
}

/// <summary>
/// What the reader has to say of a member file that it accepts. A warning is a sign that the liability may be wrong; an
/// assumption is an ordinary choice that the user should know of. Neither holds any member's own data.
/// </summary>
internal sealed class Notes(Table table)
{
    private readonly List<Func<string?>> warnings = [],
        assumptions = [];

    public IEnumerable<string> Warnings => Texts(warnings).Select(text => $"{table.Sheet.File}: {text}");

    public IEnumerable<string> Assumptions => Texts(assumptions);

    public void Warn(string text) => warnings.Add(() => text);

    public void Assume(string text) => assumptions.Add(() => text);

    public Note Warning(string text) => OnRows(warnings, text);

    public Note Assumption(string text) => OnRows(assumptions, text);

    private static IEnumerable<string> Texts(List<Func<string?>> notes) =>
        notes.Select(note => note()).OfType<string>().Distinct();

    private Note OnRows(List<Func<string?>> notes, string text)
    {
        var note = new Note(table, text);
        notes.Add(() => note.Count > 0 ? note.ToString() : null);
        return note;
    }
}
