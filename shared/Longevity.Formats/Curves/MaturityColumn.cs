using System.Text.RegularExpressions;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Curves;

/// <summary>Finds and reads the maturities of a curve that has a row for each.</summary>
internal static partial class MaturityColumn
{
    public static Field Field { get; } =
        new(
            "maturity",
            "term",
            "tenor",
            "year",
            "years",
            "duration",
            "laufzeit",
            "t",
            "maturity (months)",
            "term (months)",
            "months"
        );

    /// <summary>Whether a header speaks of maturities, in any of five languages.</summary>
    public static bool IsHeader(string header) => header.Length < 40 && Words().IsMatch(header);

    /// <summary>By a listed header; or else by a header's words; or else a first column that has labels or no header.</summary>
    public static Column? Find(Table table)
    {
        if (table.Optional(Field) is { } listed)
            return listed;
        var byWords = table
            .Headers.Index()
            .Where(one => IsHeader(one.Item))
            .Select(one => new Column(table, one.Index))
            .ToList();
        if (byWords.Count > 0)
            return byWords.MinBy(column => MaturityLabel.UnitsInAYear(column.Header));
        var first = new Column(table, 0);
        var hasUnit = MaturityLabel.WithUnit(first[table.Rows - 1].ToString()) is not null;
        var isUnheaded = first.Header is "" or "Unnamed: 0" && AgeBlocks.IsNumber(first[0]);
        return hasUnit || isUnheaded ? first : null;
    }

    /// <summary>In years. The first may be 0.</summary>
    /// <param name="column">Null if the file has none.</param>
    public static double[] Read(Table table, Column? column)
    {
        if (column is null)
            return OneForEachYear(table);
        var labels = Enumerable.Range(0, table.Rows).Select(row => Labelled(column[row].ToString())).ToList();
        var areLabelled = 2 * labels.Count(years => years is not null) >= labels.Count;
        foreach (
            var row in Enumerable
                .Range(0, table.Rows)
                .Where(row => areLabelled && labels[row] is null && column[row] is not "0")
        )
        {
            column.Refuse(row, "is not a maturity. Write it as 6M or 10Y, like the rest, or remove the row.");
        }
        var unitsInAYear = MaturityLabel.UnitsInAYear(column.Header);
        double[] maturities = areLabelled
            ? [.. labels.Select((years, row) => years ?? (column[row] is "0" ? 0 : double.NaN))]
            : [.. column.RequireValues().Numbers().Select(count => count / unitsInAYear)];
        maturities.Within(column, 0, 200, "A maturity is in years from the valuation date, up to 200.");
        for (var row = 1; row < maturities.Length; row++)
        {
            if (maturities[row] <= maturities[row - 1])
            {
                column.Refuse(
                    row,
                    "is not above the one before. List each maturity once, in rising order. Where several curves lie below one another, choose one with 'where'.",
                    "where"
                );
            }
        }

        if (!areLabelled && column.Header is "" or "Unnamed: 0")
            SayUnheaded(table, maturities);
        return maturities;
    }

    private static double? Labelled(string label) =>
        label.ToUpperInvariant() is "ON" or "O/N" or "OVERNIGHT" ? 1 / 365.0
        : AgeBlocks.IsNumber(label) ? null
        : MaturityLabel.WithUnit(label) ?? MaturityLabel.Parse(label)?.Years;

    // R numbers its rows from 1 and pandas from 0, under no header.
    private static void SayUnheaded(Table table, double[] maturities)
    {
        var mayBeRowNumbers = maturities[0] <= 1 && maturities[^1] - maturities[0] == maturities.Length - 1;
        var text =
            $"The first column has no header, and is taken as maturities of {maturities[0]:0.##} to {maturities[^1]:0.##} years.";
        if (!mayBeRowNumbers)
        {
            table.Problems.AssumeOf(table.Sheet.File, "maturities-have-no-header", text);
            return;
        }
        table.Problems.Warn(
            Subject.InFile(table.Sheet.File),
            "maturities-assumed",
            $"{table.Sheet.File}: {text} If it only numbers the rows, add a column 'maturity'."
        );
    }

    // Only a whole yearly curve is safe to assume, and only if no other column could be the maturities.
    private static double[] OneForEachYear(Table table)
    {
        var lastRow = table.Headers.Select(
            (_, index) => NumberText.Parse(table[table.Rows - 1, index], DecimalMark.Point)
        );
        if (table.Rows < 30 || lastRow.Any(last => last > 1 && last != table.Rows))
            table.Require([Field]);
        table.Problems.Warn(
            Subject.InFile(table.Sheet.File),
            "maturities-assumed",
            $"{table.Sheet.File} has no maturity column, so its rows are taken as 1 to {table.Rows} years."
        );
        return [.. Enumerable.Range(1, table.Rows).Select(year => (double)year)];
    }

    [GeneratedRegex(
        @"^(?!.*(date|rate|yield))(time to )?(maturit|tenor|term(?![a-z])|term_?(year|month)|(rest)?laufzeit|(rest)?looptijd|(rest)?løbetid|[ée]ch[ée]ance|durée)|^(jahre?|jaar|jaren|år|années?|monate|mois|måneder|maanden)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Words();
}
