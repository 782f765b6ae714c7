namespace Longevity.Studies.Exhibits;

/// <summary>A number with the text that shows it, or text alone.</summary>
/// <param name="Format">The number's format in a workbook.</param>
internal sealed record Cell(string Text, double? Value = null, string Format = "General")
{
    public static Cell None { get; } = new("");

    public static implicit operator Cell(string text) => new(text);

    public static Cell Money(double? amount) =>
        Of(amount, Figures.Money, Math.Abs(amount ?? 0) < 1e3 ? "#,##0.00" : "#,##0");

    /// <summary>A year or an age.</summary>
    public static Cell Whole(int value) => new($"{value}", value, "0");

    public static Cell Fixed(double? value, int decimals) =>
        Of(value, number => number.ToString($"N{decimals}"), $"#,##{Zeros(decimals)}");

    public static Cell Significant(double? value) =>
        Of(
            value,
            Figures.Significant,
            Math.Abs(value ?? 0) switch
            {
                >= 1e3 => "#,##0",
                < 0.01 => "0.000E+00",
                _ => "0.0000",
            }
        );

    public static Cell Percent(double? fraction, int decimals = 1) =>
        Of(fraction, number => $"{(number * 100).ToString($"N{decimals}")}%", $"{Zeros(decimals)}%");

    public static Cell PValue(double? value) => Of(value, p => p < 0.001 ? "< 0.001" : $"{p:0.000}", "0.000");

    public static Cell Share(double part, double whole) =>
        whole == 0 ? None : Of(part / whole, Figures.Percent, "0.0%");

    private static Cell Of(double? value, Func<double, string> show, string format) =>
        value is { } number ? new(show(number), number, format) : None;

    private static string Zeros(int decimals) => 0.ToString($"F{decimals}");
}

/// <summary>A table of results, for the terminal, the report and the workbook alike.</summary>
internal sealed record FigureTable(string Title, IReadOnlyList<string> Headers, IReadOnlyList<IReadOnlyList<Cell>> Rows)
    : Exhibit
{
    /// <summary>Leaves out the columns that are empty in every row.</summary>
    public static FigureTable Of(string title, IReadOnlyList<string> headers, IEnumerable<Cell[]> rows)
    {
        var all = rows.ToList();
        var used = Enumerable
            .Range(0, headers.Count)
            .Where(column => all.Exists(row => row[column].Text.Length > 0))
            .ToList();
        return new(
            title,
            used.ConvertAll(column => headers[column]),
            all.ConvertAll(row => used.ConvertAll(column => row[column]))
        );
    }

    public bool IsNumeric(int column) => Rows.Any(row => row[column].Value is not null);
}
