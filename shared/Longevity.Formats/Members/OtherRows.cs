using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>
/// Finds the rows that are nobody's: totals, the header repeated on each page, and notes below the table.
/// </summary>
internal sealed class OtherRows
{
    private readonly Table table;
    private readonly List<int> totals = [];

    /// <summary>Excuses those rows, and says so.</summary>
    public OtherRows(MemberLayout layout, Notes notes)
    {
        table = layout.Table;
        var repeatedHeaders = notes.Assumption(
            "repeated-headers-left-out",
            "Rows that repeat the header are left out."
        );
        var totalsRows = notes.Assumption("totals-rows-left-out", "Totals rows are left out.");
        var footers = notes.Warning(
            "notes-left-out",
            "Rows at the end with one cell and no person are left out, as notes."
        );
        Column[] ofLife = [.. layout.OfLife];
        var second = Math.Min(1, ofLife.Length - 1);
        var isTotal = Array.ConvertAll(ofLife, column => new ParsedCells<bool>(column, AxisColumns.IsTotal));
        var end = table.Rows;
        while (end > 0 && (IsFooter(end - 1) || IsTotals(end - 1)))
            end--;
        for (var row = 0; row < table.Rows; row++)
        {
            var isTotals = IsTotals(row);
            var note =
                isTotals ? totalsRows
                : row >= end ? footers
                : IsHeader(row) ? repeatedHeaders
                : null;
            if (note is null && (ofLife[0].IsMissing(row) || ofLife[second].IsMissing(row)) && IsFooter(row))
            {
                table.Refuse(
                    row,
                    "this row is a heading, and what it says of the rows below is not read. "
                        + "Put that in a column, such as a status, then delete the heading."
                );
                table.Excuse(row);
            }

            if (note is null)
                continue;
            if (
                note == repeatedHeaders
                && !table.Headers.Index().All(header => Names.AreSame(header.Item, table[row, header.Index].ToString()))
            )
            {
                table.Refuse(
                    row,
                    "a second table starts here, with other headers. "
                        + "Bring its rows into the first one's columns and units, "
                        + "or value it as a file of its own."
                );
            }
            note.Add(row);
            table.Excuse(row);
            if (isTotals)
                totals.Add(row);
        }

        bool IsHeader(int row) =>
            ofLife[0][row].SequenceEqual(ofLife[0].Header) && ofLife[second][row].SequenceEqual(ofLife[second].Header);

        bool IsTotals(int row) => HasNoLife(row) && Cells(row).Exists(cell => AxisColumns.IsTotal(cell));

        bool IsFooter(int row) =>
            Cells(row) is [var only]
            && only.Count(char.IsLetter) is > 1 and var letters
            && (letters * 2 > only.Length || only.Contains(' '));

        bool HasNoLife(int row)
        {
            for (var i = 0; i < ofLife.Length; i++)
            {
                if (!ofLife[i].IsMissing(row) && !isTotal[i][row])
                    return false;
            }

            return true;
        }
    }

    /// <summary>Warns where the file's last total is not the sum of any of the likely sets of rows.</summary>
    public void CheckTotals(PensionColumn pensions, Func<int, bool> isValued, Notes notes)
    {
        if (totals.Count == 0 || pensions.Yearly[totals[^1]] is not (> 0 and var stated))
            return;
        var rows = Enumerable.Range(0, table.Rows).Except(totals).Where(row => pensions.Yearly[row] > 0).ToList();
        var sinceLastTotal = rows.Where(row => totals.Count < 2 || row > totals[^2]);
        IEnumerable<int>[] likely = [rows, rows.Where(isValued), sinceLastTotal];
        if (
            !likely.Any(some => Math.Abs(some.Sum(row => pensions.Yearly[row]) - stated) <= Math.Max(12, stated * 1e-5))
        )
        {
            notes.Warn(
                "total-differs",
                $"The total of {Wording.Quote(pensions.Column.Header)} on line {table.Line(totals[^1])} is "
                    + "not the sum of the rows above it. Check that no row is missing."
            );
        }
    }

    private List<string> Cells(int row) =>
        [
            .. Enumerable
                .Range(0, table.Headers.Length)
                .Select(column => table[row, column].ToString())
                .Where(cell => cell.Length > 0),
        ];
}
