namespace Longevity.Formats.Tabular;

internal sealed record Column(Table Table, int Index)
{
    public string Header => Table.Headers[Index];

    public int Rows => Table.Rows;

    public ReadOnlySpan<char> this[int row] => Table[row, Index];

    /// <summary>Empty, or a mark that HMD, R, Eurostat or a database writes for no value. Excel's #N/A is a failed look-up, and not such a mark.</summary>
    public bool IsMissing(int row) => this[row] is "" or "." or ":" or "-" or "–" or "NA" or "N/A" or "n/a" or "na" or "NaN" or "NULL" or "null" or "\\N";

    public void Refuse(int row, string message) => Table.Refuse(row, $"{(Header.Length > 0 ? Wording.Printable(Header) : "the first column")} {Wording.Quote(this[row])} {message}");

    /// <summary>Reports each row that has no value.</summary>
    public Column RequireValues()
    {
        for (var row = 0; row < Rows; row++)
        {
            if (IsMissing(row))
                Table.Refuse(row, $"{(Header.Length > 0 ? Wording.Printable(Header) : "the first cell")} is missing. Fill it in, or remove the row.");
        }

        return this;
    }
}
