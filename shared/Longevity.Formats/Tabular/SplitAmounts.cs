using System.Text.RegularExpressions;

namespace Longevity.Formats.Tabular;

/// <summary>
/// Finds amounts such as 12,345 that a missing pair of quotes has split over two cells, so that 12 would be read and
/// the later cells would move. The row still fits under the header if its last cell was empty.
/// </summary>
internal sealed partial class SplitAmounts
{
    private readonly Column amounts;
    private readonly Column next;
    private readonly Table table;
    private readonly double mostThousands;

    private SplitAmounts(Column amounts, double largest)
    {
        mostThousands = largest / 1000;
        this.amounts = amounts;
        next = amounts with { Index = amounts.Index + 1 };
        table = amounts.Table;
    }

    /// <summary>Refuses those that a spare separator confirms, and warns of the others.</summary>
    /// <param name="mayBeSmall">Whether the column could well hold only small numbers, as one of codes does.</param>
    /// <param name="largest">Two cells that would join to a larger amount are taken to be separate.</param>
    public static void Check(Column column, bool mayBeSmall = false, double largest = double.PositiveInfinity)
    {
        var sheet = column.Table.Sheet;
        var isLastColumn = column.Index + 1 == column.Table.Headers.Length;
        if (sheet.Delimiter is not (',' or ' ') || sheet.IsDataFrame || isLastColumn)
            return;
        var check = new SplitAmounts(column, largest);
        check.Report(check.Suspects(mayBeSmall));
    }

    // A currency may stand before the first part, and a currency or a period after the second.
    [GeneratedRegex("^[^0-9.]{0,4}[1-9][0-9]{0,2}$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"^[0-9]{3}(\.[0-9]*-?)?( [^0-9]+|\p{Sc})?$")]
    private static partial Regex Remainder();

    // The two parts of 12.345,50.
    [GeneratedRegex(@"^[^0-9.]{0,4}[1-9][0-9]{0,2}\.[0-9]{3}$")]
    private static partial Regex Continental();

    [GeneratedRegex(@"^[0-9]{2}( [^0-9]+|\p{Sc})?$")]
    private static partial Regex Cents();

    private List<int> Suspects(bool mayBeSmall)
    {
        var rows = Enumerable.Range(0, table.Rows);
        var alike = rows.Where(LooksSplit).ToList();
        if (alike.Count == 0 || AreCodes(alike))
            return [];
        var haveSpareSeparators = alike.TrueForAll(table.GoesPastHeader);
        var mostStartShort = 2 * alike.Count(StartsShort) >= alike.Count;
        if (!haveSpareSeparators && !mostStartShort)
            return [];

        var others = rows.Where(row => !LooksSplit(row) && FitsHeader(row)).ToList();
        if (!IsNextColumnNumeric(others, alike.Count) && (haveSpareSeparators || !mayBeSmall))
            return alike;

        // Otherwise only a row that fills more columns than any other shows that its cells have moved.
        var widestOther = others.Count == 0 ? int.MaxValue : others.Max(table.Width);
        return alike.FindAll(row => table.Width(row) > widestOther);
    }

    private bool LooksSplit(int row)
    {
        var atThousands = Thousands().IsMatch(amounts[row]) && Remainder().IsMatch(next[row]);
        var isAlike = atThousands || (Cents().IsMatch(next[row]) && Continental().IsMatch(amounts[row]));
        if (!isAlike || AmountOn(row) >= mostThousands)
            return false;
        return FitsHeader(row) && !table.IsExcused(row);
    }

    // A row that goes beyond the header is refused already.
    private bool FitsHeader(int row) => table.Width(row) <= table.Headers.Length;

    private double AmountOn(int row) => NumberText.Parse(amounts[row], DecimalMark.Point);

    // Most pensions are under 100,000, so their thousands have fewer than three digits.
    private bool StartsShort(int row) => AmountOn(row) < 100;

    // A few codes each follow many different amounts. The last digits of split amounts vary, are round, or always follow
    // the same thousands, as in a flat-rate scheme.
    private bool AreCodes(List<int> rows)
    {
        const int MostCodes = 50;
        const int LeastAmountsOfEach = 4;
        var values = rows.Select(row => next[row].ToString()).Distinct().Take(MostCodes + 1).ToList();
        var areRound = values.Exists(value => value.StartsWith("000", StringComparison.Ordinal));
        if (values.Count > MostCodes || areRound)
            return false;
        var pairs = rows.Select(row => $"{amounts[row]},{next[row]}").Distinct().Count();
        return pairs >= values.Count * LeastAmountsOfEach;
    }

    // Judged on the rows that do not look split. A few numbers beside small amounts may only be notes.
    private bool IsNextColumnNumeric(List<int> others, int suspects)
    {
        const int MostStrays = 4;
        var withNumber = others.FindAll(row => AgeBlocks.IsNumber(next[row]));
        var isUsual = withNumber.Count > MostStrays && 2 * withNumber.Count >= others.Count;
        return isUsual || withNumber.Count >= suspects || withNumber.Exists(row => AmountOn(row) >= 1000);
    }

    private void Report(List<int> suspects)
    {
        if (suspects.Count == 0)
            return;
        if (!suspects.TrueForAll(table.HasExtraSeparators) || !suspects.Exists(StartsShort))
        {
            Warn(suspects.ConvertAll(table.Line));
            return;
        }

        foreach (var row in suspects)
        {
            amounts.Refuse(
                row,
                "seems to be the start of an amount that a separator has split. "
                    + "Put quotes round the amount, or save the file without thousands separators. "
                    + "If the amount is whole, remove the row's spare separator."
            );
        }
    }

    private void Warn(List<int> lines)
    {
        var file = table.Sheet.File;
        var text =
            $"{file}: Some cells in {Wording.Quote(amounts.Header)} and the next column look like the two parts of "
            + "one amount, such as 12,345. If so, it is read 1,000 times too small, and the cells after it have moved. "
            + $"Put quotes round it, or save the file without thousands separators. ({Wording.Lines(lines.Count, lines)})";
        table.Problems.Warnings.Add(Diagnostic.Warning(Subject.InFile(file, lines[0]), new("split-amounts", text)));
    }
}
