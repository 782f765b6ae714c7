namespace Longevity.Studies.Exhibits;

/// <summary>A number with the text that shows it, or text alone.</summary>
/// <param name="Format">The number's format in a workbook.</param>
public sealed record Cell(string Text, double? Value = null, string Format = "General")
{
    public static Cell None { get; } = new("");

    /// <summary>A table writes all of its amounts in one unit.</summary>
    public bool IsMoney { get; private init; }

    /// <summary>A year or an age says which row this is, and is not a result.</summary>
    public bool IsLabel { get; private init; }

    /// <summary>Its number is a spreadsheet's count of days.</summary>
    public bool IsDate { get; private init; }

    /// <summary>It opens a part of a table, in bold.</summary>
    public bool IsHeading { get; private init; }

    public static implicit operator Cell(string text) => new(text);

    public static Cell Heading(string text) => new(text) { IsHeading = true };

    public static Cell Money(double? amount) =>
        Of(amount, Figures.Money, Math.Abs(amount ?? 0) < 1e3 ? "#,##0.00" : "#,##0") with
        {
            IsMoney = amount is not null,
        };

    /// <summary>A year or an age.</summary>
    public static Cell Whole(int value) => new($"{value}", value, "0") { IsLabel = true };

    /// <summary>A number with decimals that names its row, as an age does.</summary>
    public static Cell Label(double value) => new($"{value}", value, "0.0000") { IsLabel = true };

    public static Cell Date(DateOnly date) =>
        new($"{date:yyyy-MM-dd}", date.ToDateTime(default).ToOADate(), "yyyy-mm-dd") { IsLabel = true, IsDate = true };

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

/// <summary>A table's last columns, when they hold one figure for each of several things, such as bases.</summary>
/// <param name="Of">What those things are.</param>
public sealed record WideColumns(string Of, IReadOnlyList<string> Names, string Figure, bool AreYears = false);

/// <summary>A table of results, for the terminal, the report and the workbook alike.</summary>
public sealed record FigureTable(string Title, IReadOnlyList<string> Headers, IReadOnlyList<IReadOnlyList<Cell>> Rows)
    : Exhibit
{
    public WideColumns? Wide { get; init; }

    /// <summary>Whether it is laid out for readers, with headings and mixed units, and so has no tidy form.</summary>
    public bool IsLaidOut { get; init; }

    public override bool IsEmpty => Rows.Count == 0;

    /// <summary>Leaves out the columns that are empty in every row, and gives the amounts one unit.</summary>
    public static FigureTable Of(string title, IReadOnlyList<string> headers, IEnumerable<Cell[]> rows)
    {
        var all = rows.ToList();
        var used = Enumerable
            .Range(0, headers.Count)
            .Where(column => all.Exists(row => row[column].Text.Length > 0))
            .ToList();
        var amounts = all.SelectMany(row => row).Where(cell => cell.IsMoney);
        var unit = MoneyUnit.For(amounts.Select(cell => cell.Value.GetValueOrDefault()));
        return new(
            title,
            used.ConvertAll(column => headers[column]),
            all.ConvertAll(row => used.ConvertAll(column => InUnit(row[column])))
        );

        Cell InUnit(Cell cell) =>
            cell is { IsMoney: true, Value: { } amount } ? cell with { Text = unit.Show(amount) } : cell;
    }

    public bool IsNumeric(int column) => Rows.Any(row => row[column].Value is not null);
}
