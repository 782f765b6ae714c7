using System.Text.Json.Nodes;
using Longevity.Formats;
using Longevity.Formats.Inspection;
using Longevity.Formats.Members;
using Longevity.Formats.Tabular;
using Longevity.Studies.Exhibits;

namespace Longevity.Reporting.Builder;

/// <summary>A place in a study for a file: its controls, and its first rows.</summary>
/// <param name="Path">Of the key that names the file.</param>
/// <param name="SheetPath">Of the key for its sheet; null if that stands with the name, under the same key.</param>
internal sealed record FileSlot(Draft Draft, string[] Path, string Label, string[]? SheetPath = null)
{
    private const int RowsShown = 6,
        LongestCell = 40;

    public string? Help { get; init; }

    /// <summary>The kinds of file that belong in it.</summary>
    public IReadOnlyList<FileKind> Expected { get; init; } = [];

    /// <summary>What else follows when a file is chosen, or with empty text when it is removed.</summary>
    public Action<string> Chosen { get; init; } = _ => { };

    /// <summary>For a control whose key depends on what else the study has.</summary>
    public string Id { get; init; } = Builder.Controls.IdOf(Path);

    public string? Name => Draft.FileAt(Path);

    public Sheet? Sheet => Draft.SheetOf(Name, SheetName, Draft.Text.Text([.. OwnSheetPath[..^1], "encoding"]));

    private string[] OwnSheetPath => SheetPath ?? [.. Path, "sheet"];

    private string? SheetName => Draft.Text.Text(OwnSheetPath);

    public IEnumerable<Control> Controls()
    {
        yield return new(Id, Label, ControlKind.File, Name ?? "")
        {
            Help = Name is not null && Draft.IsStored(Name) ? "Stored with the earlier run." : Help,
            Path = string.Join('.', Path),
            Expected = Expected,
            Fault =
                Name is not null && Draft.Find(Name) is null
                    ? $"{Name} is not stored here, or no longer is. Choose it again."
                    : null,
            Apply = Choose + Chosen,
        };
        if (SheetNames() is [_, _, ..] names)
        {
            yield return new Control($"{Id}/sheet", $"Sheet of {Name}", ControlKind.Choice, SheetName ?? "")
            {
                Keys = ["sheet"],
                Apply = SetSheet + (Action<string>)(_ => Chosen(Name ?? "")),
            }.Choosing([new("", "Choose one"), .. names.Select(name => new Choice(name, name))]);
        }
    }

    /// <summary>Null until a sheet can be read.</summary>
    /// <param name="keys">The text of all that the settings are made from.</param>
    public MemberOutline? Outline(string keys, Func<MemberSettings> settings, params IReadOnlyList<Field> coded)
    {
        if (Sheet is not { } sheet || Draft.Find(Name) is not { } file)
            return null;
        return Draft.Recall(file, $"outline\n{SheetName}\n{keys}", () =>
        {
            // Several requests may share the sheet.
            lock (sheet)
                return MemberOutline.Of(sheet, settings(), coded);
        });
    }

    /// <summary>Nothing for a file that is not a table, such as XML.</summary>
    public Exhibit FirstRows()
    {
        if (Sheet is not { } sheet || sheet[0, 0].StartsWith('<'))
            return Together.Nothing;
        var rows = Enumerable.Range(0, Math.Min(sheet.Rows, RowsShown)).ToList();
        var columns = Enumerable.Range(0, rows.Max(sheet.Width)).ToList();
        return FigureTable.Of(
            $"The first rows of {Name}",
            ["Line", .. columns.Select(column => $"{column + 1}")],
            rows.Select(row => (Cell[])[$"{sheet.Line(row)}", .. columns.Select(column => Shown(sheet[row, column]))])
        );

        static Cell Shown(ReadOnlySpan<char> cell) =>
            Wording.Printable(cell.Length > LongestCell ? $"{cell[..LongestCell]}…" : cell.ToString());
    }

    private List<string> SheetNames() =>
        Draft.Find(Name) is { IsWorkbook: true } file
            ? Draft.Recall(file, "sheets", () => new Problems().Try(() => Workbook.SheetNames(file)) ?? [])
            : [];

    // The earlier file's sheet stays only if the new one has it too.
    private void Choose(string name)
    {
        var isBeside = name.Length > 0 && Draft.Text[Path] is JsonObject;
        Draft.Text.Set(isBeside ? [.. Path, "file"] : Path, name);
        if (SheetName is { } sheet && !SheetNames().Contains(sheet))
            SetSheet("");
    }

    private void SetSheet(string sheet)
    {
        if (SheetPath is null)
            Draft.SetBesideFile(Path, "sheet", sheet);
        else
            Draft.Text.Set(SheetPath, sheet);
    }
}

internal static class FilePanels
{
    public static Panel Of(string title, IReadOnlyList<FileSlot> slots, params IEnumerable<Control> others) =>
        new(title, [.. slots.SelectMany(slot => slot.Controls()), .. others])
        {
            Shown = () => Together.Of(slots.DistinctBy(slot => slot.Sheet).Select(slot => slot.FirstRows())),
        };
}
