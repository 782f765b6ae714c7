namespace Longevity.Reporting.Summary;

/// <summary>A number with the text that shows it, or text alone.</summary>
public sealed record Cell(string Text, double? Value = null)
{
    public static Cell None { get; } = new("");

    public static implicit operator Cell(string text) => new(text);

    public static Cell Money(double? amount) => Of(amount, Figures.Money);

    public static Cell Fixed(double? value, int decimals) => Of(value, number => number.ToString($"N{decimals}"));

    public static Cell Significant(double? value) => Of(value, Figures.Significant);

    public static Cell Percent(double? fraction, int decimals = 1) => Of(fraction, number => $"{(number * 100).ToString($"N{decimals}")}%");

    public static Cell PValue(double? value) => Of(value, p => p < 0.001 ? "< 0.001" : $"{p:0.000}");

    public static Cell Share(double part, double whole) => whole == 0 ? None : Of(part / whole, Figures.Percent);

    private static Cell Of(double? value, Func<double, string> show) => value is { } number ? new(show(number), number) : None;
}

/// <summary>A table of results, for the terminal and the report alike.</summary>
public sealed record FigureTable(string Title, IReadOnlyList<string> Headers, IReadOnlyList<IReadOnlyList<Cell>> Rows)
{
    /// <summary>Leaves out the columns that are empty in every row.</summary>
    public static FigureTable Of(string title, IReadOnlyList<string> headers, IEnumerable<Cell[]> rows)
    {
        var all = rows.ToList();
        var used = Enumerable.Range(0, headers.Count).Where(column => all.Exists(row => row[column].Text.Length > 0)).ToList();
        return new(title, used.ConvertAll(column => headers[column]), all.ConvertAll(row => used.ConvertAll(column => row[column])));
    }

    public bool IsNumeric(int column) => Rows.Any(row => row[column].Value is not null);
}
