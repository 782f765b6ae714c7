namespace Longevity.Formats.Tabular;

/// <summary>Reads columns of numbers. The decimal mark is decided for a whole column, never cell by cell.</summary>
internal static class NumberColumns
{
    private const int RowsSearchedForEvidence = 5_000;

    /// <summary>NaN where a cell is missing or refused.</summary>
    public static double[] Numbers(this Column column) => Numbers([column])[0];

    /// <summary>The same, refusing values outside a range.</summary>
    public static double[] Numbers(
        this Column column,
        double least,
        double most,
        string remedy,
        params IReadOnlyList<string> keys
    ) => column.Numbers().Within(column, least, most, remedy, keys);

    /// <summary>The same where the decimal mark is settled.</summary>
    public static double[] Numbers(this Column column, DecimalMark mark) =>
        Read(column, mark, column.Header.Contains('%'));

    /// <summary>Columns that share one format, such as those of a matrix.</summary>
    public static double[][] Numbers(IReadOnlyList<Column> columns)
    {
        var mark = Mark(columns);
        return [.. columns.Select(column => column.Numbers(mark))];
    }

    /// <summary>The numbers as the cells write them, whatever unit the header has.</summary>
    /// <param name="isText">
    /// Whether a row has something else that the caller reads. It gives NaN, and is not refused.
    /// </param>
    public static double[] NumbersAsWritten(this Column column, Func<int, bool>? isText = null) =>
        Read(column, Mark([column]), inPercent: false, isText);

    public static double[][] NumbersAsWritten(IReadOnlyList<Column> columns)
    {
        var mark = Mark(columns);
        return [.. columns.Select(column => Read(column, mark, inPercent: false))];
    }

    public static double[] Within(
        this double[] values,
        Column column,
        double least,
        double most,
        string remedy,
        params IReadOnlyList<string> keys
    )
    {
        for (var row = 0; row < values.Length; row++)
        {
            if (values[row] < least || values[row] > most)
            {
                column.Refuse(row, $"is out of range. {remedy}", keys);
                values[row] = double.NaN;
            }
        }

        return values;
    }

    public static DecimalMark Mark(IReadOnlyList<Column> columns) =>
        columns[0].Table.Options.DecimalMark ?? Decide(columns);

    private static double[] Read(Column column, DecimalMark mark, bool inPercent, Func<int, bool>? isText = null)
    {
        var values = new double[column.Rows];
        RowRanges.Read(values.Length, (first, end) =>
        {
            var numbers = new ParsedCells<double>(column, cell =>
                NumberText.Parse(cell, mark) / (inPercent && !cell.EndsWith('%') ? 100 : 1)
            );
            for (var row = first; row < end; row++)
                values[row] = numbers[row];
        });
        for (var row = 0; row < values.Length; row++)
        {
            if (double.IsNaN(values[row]) && !column.IsMissing(row) && isText?.Invoke(row) != true)
            {
                column.Refuse(
                    row,
                    $"is not a number. Write it as {(mark == DecimalMark.Point ? "1234.5" : "1234,5")}, "
                        + "like the rest of the column."
                );
            }
        }

        return values;
    }

    private static DecimalMark Decide(IReadOnlyList<Column> columns)
    {
        var table = columns[0].Table;
        var (lead, doubtful) = Evidence(columns, table.Rows);
        if (lead != 0 || doubtful is not var (column, row))
            return lead >= 0 ? DecimalMark.Point : DecimalMark.Comma;

        // Every cell reads both ways. The file's other columns may tell; and where commas part the cells, a point is a
        // decimal point.
        lead = Evidence(
            [.. table.Headers.Select((_, index) => new Column(table, index))],
            Math.Min(table.Rows, RowsSearchedForEvidence)
        ).Lead;
        if (lead != 0)
            return lead > 0 ? DecimalMark.Point : DecimalMark.Comma;
        if (table.Sheet.Delimiter is not (',' or ' ') || column[row].Contains(','))
        {
            var point = NumberText.Parse(column[row], DecimalMark.Point);
            var comma = NumberText.Parse(column[row], DecimalMark.Comma);
            column.RefuseFormat(
                row,
                $"could be {point} or {comma}, and no other number shows which. "
                    + "Add 'decimal: point' for the first or 'decimal: comma' for the second.",
                "decimal"
            );
        }

        return DecimalMark.Point;
    }

    // How many more cells need a point than a comma, and the first cell whose value depends on the choice.
    private static (int Lead, (Column Column, int Row)? Doubtful) Evidence(IReadOnlyList<Column> columns, int rows)
    {
        const int Decisive = 1_000;
        var lead = 0;
        (Column, int)? doubtful = null;
        foreach (var column in columns)
        {
            for (var row = 0; row < rows && Math.Abs(lead) < Decisive; row++)
            {
                if (!column[row].ContainsAny('.', ','))
                    continue;
                var point = NumberText.Parse(column[row], DecimalMark.Point);
                var comma = NumberText.Parse(column[row], DecimalMark.Comma);
                lead += (double.IsNaN(comma) ? 1 : 0) - (double.IsNaN(point) ? 1 : 0);
                if (Math.Abs(point - comma) > 0)
                    doubtful ??= (column, row);
            }
        }

        return (lead, doubtful);
    }
}
