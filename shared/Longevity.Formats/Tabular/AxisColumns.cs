using Longevity.Actuarial;

namespace Longevity.Formats.Tabular;

/// <summary>Reads the whole ages and calendar years that label rows and columns.</summary>
internal static class AxisColumns
{
    public const string UngroupRemedy = "A population's age groups can be split with 'ungroup: true'.";

    public static Field Age { get; } =
        new(
            "age",
            "ages",
            "x",
            "alder",
            "alter",
            "leeftijd",
            "edad",
            "attained age",
            "age x",
            "anb",
            "alb",
            "ålder",
            "età",
            "eta",
            "idade",
            "ikä"
        );

    public static Field Year { get; } =
        new("year", "years", "calendar year", "period", "jahr", "år", "aar", "année", "jaar");

    /// <summary>An age, which may be open as in 110+; null if the text is not one.</summary>
    public static int? ParseAge(ReadOnlySpan<char> text) =>
        AgeLabel.Parse(text) is { } label && label.First == label.Last ? label.First : null;

    /// <summary>Whether it labels everyone of an age and over.</summary>
    public static bool IsOpenAge(ReadOnlySpan<char> text) => AgeLabel.Parse(text) is { IsOpen: true };

    /// <summary>A year. R writes X before one that heads a column.</summary>
    public static int? ParseYear(ReadOnlySpan<char> text) =>
        Whole(text.TrimStart('X')) is { } year and >= Limits.FirstYear and <= Limits.LastYear ? year : null;

    /// <summary>−1 where a cell is refused.</summary>
    public static int[] Ages(this Column column) =>
        Read(
            column,
            column.Table.Options.HasAgeGroups ? text => AgeLabel.Parse(text)?.First : ParseAge,
            "age",
            $"from 0 to {Lifetime.OldestAge}"
        );

    /// <summary>−1 where a cell is refused.</summary>
    public static int[] Years(this Column column) => Read(column, ParseYear, "year", "of four digits");

    /// <summary>
    /// The same, where HMD writes a year of territorial change twice: 1914- in the old borders and 1914+ in the new.
    /// </summary>
    public static int[] YearsAcrossBorders(this Column column) =>
        Read(column, text => ParseYear(text.TrimEnd("+-")), "year", "of four digits");

    public static bool IsTotal(ReadOnlySpan<char> text) =>
        text.StartsWith("total", StringComparison.OrdinalIgnoreCase)
        || text.EndsWith(" total", StringComparison.OrdinalIgnoreCase)
        || (
            text.Length <= 8
            && text.ToString().ToLowerInvariant().TrimEnd(':')
                is "sum"
                    or "summe"
                    or "gesamt"
                    or "i alt"
                    or "totaal"
                    or "subtotal"
                    or "all ages"
        );

    public static int? Whole(ReadOnlySpan<char> text)
    {
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var whole))
            return whole;

        // As a spreadsheet's number format leaves it: 65.0, 65,00 or 1,980.
        var number = NumberText.Parse(text, DecimalMark.Point);
        number =
            double.IsInteger(number) && number <= Limits.LastYear ? number : NumberText.Parse(text, DecimalMark.Comma);
        return double.IsInteger(number) && Math.Abs(number) <= Limits.LastYear ? (int)number : null;
    }

    private static int[] Read(Column column, Func<ReadOnlySpan<char>, int?> parse, string noun, string range)
    {
        var values = new int[column.RequireValues().Rows];
        for (var row = 0; row < values.Length; row++)
        {
            var cell = column[row];
            values[row] = parse(cell) ?? -1;
            if (values[row] >= 0 || column.IsMissing(row))
                continue;
            if (
                cell.IndexOfAny('-', '–') is > 0 and var dash
                && parse(cell[..dash].Trim()) is not null
                && parse(cell[(dash + 1)..].Trim()) is not null
            )
            {
                throw new InvalidInputException(
                    column.Table.Sheet.File,
                    column.Table.Line(row),
                    $"{Wording.Quote(cell)} is a group of {noun}s, and the models need single years. "
                        + "Use data by single age and year, such as HMD's 1x1 files."
                        + (noun == "age" ? $" {UngroupRemedy}" : ""),
                    "ungroup"
                );
            }

            column.Refuse(
                row,
                IsTotal(cell) ? "is a totals row. Remove it." : $"is not a single {noun}. Write a whole number {range}."
            );
        }

        return values;
    }
}
