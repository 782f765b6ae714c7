using Longevity.Formats.Tabular;

namespace Longevity.Formats.Dutch;

/// <summary>
/// A sheet of blocks side by side or one below another, each headed by a word, whose numbers have labels.
/// </summary>
internal sealed class LabelledSheet
{
    private const string Remedy = "Name the sheet of parameters with 'sheet', in the workbook as it was downloaded.";
    private readonly Sheet sheet;
    private readonly List<(int Row, int Column, string Text)> labels;
    private readonly List<(int Row, int Column, string Text)> headings;

    public LabelledSheet(Sheet sheet, IReadOnlyList<string> blocks)
    {
        this.sheet = sheet;
        labels =
        [
            .. from row in Enumerable.Range(0, sheet.Rows)
            from cell in sheet.Cells(row).Index()
            where cell.Item is [var first, ..] && char.IsLetter(first)
            select (row, cell.Index, cell.Item),
        ];
        headings = labels.FindAll(label => blocks.Contains(label.Text, StringComparer.OrdinalIgnoreCase));
    }

    public bool Has(string block, string label) => Matches(block, label).Count > 0;

    /// <summary>The one to the right of a label.</summary>
    public double Number(string block, string label)
    {
        var (row, column) = Find(block, label);
        return Required(row, column + 1, label);
    }

    /// <summary>The run of numbers below a label, with the age or year of the first.</summary>
    /// <param name="axis">The label of the nearest column to its left that has those.</param>
    public (int First, double[] Values) Series(string block, string label, string axis)
    {
        var (top, column) = Find(block, label);
        var axisColumn = labels
            .Where(one => one.Row == top && one.Column < column && one.Text == axis)
            .Select(one => one.Column)
            .DefaultIfEmpty(-1)
            .Max();
        var rows = Enumerable
            .Range(top + 1, sheet.Rows - top - 1)
            .SkipWhile(row => sheet[row, column].IsEmpty)
            .TakeWhile(IsInRun)
            .ToList();
        if (axisColumn < 0 || rows.Count == 0)
        {
            throw Refusal(
                $"'{label}' under '{block}' has no numbers, or no column '{axis}' to its left. {Remedy}",
                top
            );
        }

        // The AG2022 workbook has one year overwritten, so the start is the one that most rows agree on.
        var starts = rows.Select((row, i) => At(row, axisColumn) - i)
            .CountBy(start => start)
            .MaxBy(start => start.Value);
        var last = rows[^1];
        if (
            !double.IsInteger(starts.Key)
            || starts.Value < rows.Count - 1
            || At(last, axisColumn) != starts.Key + rows.Count - 1
        )
        {
            throw Refusal($"the column '{axis}' beside '{label}' does not rise by one in each row. {Remedy}", top);
        }
        if (
            last + 2 < sheet.Rows
            && At(last + 2, axisColumn) == starts.Key + rows.Count + 1
            && !double.IsNaN(At(last + 2, column))
        )
        {
            throw Refusal($"a number of '{label}' is missing. {Remedy}", last + 1);
        }
        return ((int)starts.Key, [.. rows.Select(row => Required(row, column, label))]);

        bool IsInRun(int row) => !sheet[row, column].IsEmpty && axisColumn >= 0 && !double.IsNaN(At(row, axisColumn));
    }

    /// <summary>The matrix below a title, with its rows and columns in the order of some headers.</summary>
    public double[][] Square(string title, string[] headers)
    {
        var found = labels.FindAll(label => label.Text.StartsWith(title, StringComparison.OrdinalIgnoreCase));
        if (found is not [var (top, left, _)])
            throw Refusal($"there is no one '{title}'. {Remedy}");
        var columns = Array.ConvertAll(headers, header =>
            labels.FindAll(label =>
                label.Row == top + 1
                && label.Column > left
                && label.Text.Equals(header, StringComparison.OrdinalIgnoreCase)
            )
                is [var cell, ..]
                ? cell.Column
                : throw Refusal($"'{title}' has no column '{header}'. {Remedy}", top)
        );
        return Array.ConvertAll(columns, ofRow =>
            Array.ConvertAll(columns, column => Required(top + 2 + ofRow - columns.Min(), column, title))
        );
    }

    public InvalidInputException Refusal(string message, int? row = null) =>
        new(sheet.File, row is { } at ? sheet.Line(Math.Min(at, sheet.Rows - 1)) : null, message, "sheet");

    // Case tells A(x) and a apart. A label belongs to the nearest heading above it and to its left.
    private List<(int Row, int Column, string Text)> Matches(string block, string label) =>
        labels.FindAll(one =>
            one.Text.Replace(" ", "") == label
            && block.Equals(
                headings.LastOrDefault(heading => heading.Row <= one.Row && heading.Column <= one.Column).Text,
                StringComparison.OrdinalIgnoreCase
            )
        );

    private (int Row, int Column) Find(string block, string label) =>
        Matches(block, label) is [var (row, column, _)]
            ? (row, column)
            : throw Refusal($"there is no one '{label}' under '{block}'. {Remedy}");

    private double At(int row, int column) =>
        row < sheet.Rows
            ? NumberText.Parse(
                sheet[row, column],
                sheet.Delimiter != ',' && sheet[row, column].Contains(',') ? DecimalMark.Comma : DecimalMark.Point
            )
            : double.NaN;

    private double Required(int row, int column, string label) =>
        At(row, column) is var number && double.IsFinite(number)
            ? number
            : throw Refusal($"a value of '{label}' is not a number. {Remedy}", row);
}
