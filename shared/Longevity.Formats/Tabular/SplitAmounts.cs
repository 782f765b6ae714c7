using System.Text.RegularExpressions;

namespace Longevity.Formats.Tabular;

/// <summary>
/// Finds amounts such as 12,345 that a missing pair of quotes has split over two cells, so that 12 would be read. The
/// row still fits under the header if its last cell was empty.
/// </summary>
internal static partial class SplitAmounts
{
    /// <summary>Refuses those that a spare separator confirms, and warns of the others.</summary>
    public static void Check(Column amounts)
    {
        var table = amounts.Table;
        var suspects = Suspects(amounts);
        var confirmed = suspects.FindAll(table.HasExtraSeparators);
        foreach (var row in confirmed)
        {
            amounts.Refuse(
                row,
                "seems to be the start of an amount that its thousands separator has split. "
                    + "Put quotes round the amount, or save the file without thousands separators. "
                    + "If the amount is whole, remove the row's spare separator."
            );
        }

        if (suspects.Count == 0 || confirmed.Count > 0)
            return;
        var lines = suspects.ConvertAll(table.Line);
        var text =
            $"{table.Sheet.File}: Amounts in {Wording.Quote(amounts.Header)} are under 1,000, and the next cell has "
            + "three digits. If a thousands separator has split them, as it would 12,345, only their thousands are "
            + "read, and they are 1,000 times too small. In that case, save the file without thousands separators. "
            + $"({Wording.Lines(lines.Count, lines)})";
        table.Problems.Warnings.Add(
            Diagnostic.Warning(Subject.InFile(table.Sheet.File, lines[0]), new("split-amounts", text))
        );
    }

    // A small amount may truly come before three digits. Then the next column has other numbers too, and such rows
    // fill no more columns than the rest.
    private static List<int> Suspects(Column amounts)
    {
        var table = amounts.Table;
        var isLastColumn = amounts.Index + 1 == table.Headers.Length;
        if (table.Sheet.Delimiter is not (',' or ' ') || table.Sheet.IsDataFrame || isLastColumn)
            return [];
        var next = amounts with { Index = amounts.Index + 1 };
        var alike = Enumerable.Range(0, table.Rows).Where(LooksSplit).ToList();

        // Most real pensions are under 100,000, so some split ones would start with fewer than three digits.
        if (
            !alike.Exists(row =>
                NumberText.Parse(amounts[row], DecimalMark.Point) < 100 || table.HasExtraSeparators(row)
            )
        )
            return [];
        var others = Enumerable.Range(0, table.Rows).Where(row => !LooksSplit(row) && FitsHeader(row));
        if (!others.Any(row => AgeBlocks.IsNumber(next[row])))
            return alike;
        var widestOther = others.Max(table.Width);
        return alike.FindAll(row => table.Width(row) > widestOther);

        bool LooksSplit(int row) =>
            Thousands().IsMatch(amounts[row])
            && Remainder().IsMatch(next[row])
            && FitsHeader(row)
            && !table.IsExcused(row);

        // Any other row is refused already.
        bool FitsHeader(int row) => table.Width(row) <= table.Headers.Length;
    }

    // A currency may stand before the one and after the other.
    [GeneratedRegex("^[^0-9.]{0,4}[1-9][0-9]{0,2}$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"^[0-9]{3}(\.[0-9]+)?( ?[\p{Sc}\p{L}]{1,3})?$")]
    private static partial Regex Remainder();
}
