namespace Longevity.Formats.Tabular;

internal sealed record Column(Table Table, int Index)
{
    public string Header => Table.Headers[Index];

    public int Rows => Table.Rows;

    public ReadOnlySpan<char> this[int row] => Table[row, Index];

    public int TextNumber(int row) => Table.TextNumber(row, Index);

    /// <summary>
    /// Empty, or a mark that HMD, R, Eurostat or a database writes for no value. Excel's #N/A is a failed look-up, and
    /// not such a mark.
    /// </summary>
    public bool IsMissing(int row) => IsMissing(this[row]);

    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell.Length <= 14
        && cell
            is ""
                or "."
                or ":"
                or "-"
                or "–"
                or "NA"
                or "N/A"
                or "n/a"
                or "na"
                or "NaN"
                or "NULL"
                or "null"
                or "Not Applicable"
                or "\\N";

    private string Name => Header.Length > 0 ? Wording.Printable(Header) : $"column {Index + 1}";

    public void Refuse(int row, string message, params IReadOnlyList<string> keys)
    {
        if (this[row] is UnsavedFormulas.Mark)
            Table.Refuse(row, UnsavedFormulas.Message);
        else
            Table.Refuse(row, $"{Index} {message}", () => Describe(row, message), keys);
    }

    /// <summary>Refuses the way in which the whole column is written, of which the row is an example.</summary>
    public void RefuseFormat(int row, string message, params IReadOnlyList<string> keys) =>
        Table.Problems.Add(Table.Sheet.File, Table.Line(row), Describe(row, message), keys);

    /// <summary>Reports the rows that have no value.</summary>
    public Column RequireValues()
    {
        for (var row = 0; row < Rows; row++)
        {
            if (IsMissing(row))
                RefuseMissing(row);
        }

        return this;
    }

    public void RefuseMissing(int row) => Table.Refuse(row, $"{Name} is missing. Fill it in.");

    private string Describe(int row, string message) => $"{Name} {Wording.Quote(this[row])} {message}";
}
