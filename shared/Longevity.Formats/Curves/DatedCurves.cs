using Longevity.Formats.Tabular;

namespace Longevity.Formats.Curves;

/// <summary>A sheet with maturities across the columns and a row for each date.</summary>
internal sealed class DatedCurves
{
    private readonly Sheet sheet;
    private readonly int header;
    private readonly List<int> rows;

    private DatedCurves(Sheet sheet, int header, List<int> rows)
    {
        this.sheet = sheet;
        this.header = header;
        this.rows = rows;
    }

    /// <summary>Null if the sheet has no such layout.</summary>
    public static DatedCurves? In(Sheet sheet)
    {
        var first = Enumerable.Range(0, Math.Min(sheet.Rows, 100)).FirstOrDefault(row => IsDated(sheet, row), -1);
        var headers = Enumerable
            .Range(0, Math.Max(first, 0))
            .Where(row => sheet.Cells(row).Skip(1).Count(cell => MaturityLabel.Parse(cell) is not null) >= 3)
            .ToList();
        if (headers.Count == 0)
            return null;
        var header = headers.LastOrDefault(row => !IsInMonths(sheet, row), headers[^1]);

        return new(sheet, header, [.. Enumerable.Range(first, sheet.Rows - first).Where(row => IsDated(sheet, row))]);
    }

    /// <param name="wanted">Null for the latest row.</param>
    public FiledCurve Read(CurveSource spec, DateOnly? wanted, Problems problems)
    {
        var options = spec.Options ?? new();
        if (Enumerable.Range(rows[0], rows[^1] - rows[0]).Except(rows).ToList() is [var stray, ..])
        {
            throw new InvalidInputException(
                sheet.File,
                sheet.Line(stray),
                "this row has no date, and more dated rows follow it. If they are another table, "
                    + "keep one in the file; if not, correct this row."
            );
        }
        var columns = Columns(spec.Curve);
        var dated = new Sheet(sheet.File, sheet.Delimiter);
        dated.AddRow(["date", .. columns.Select(one => sheet[header, one.Index].ToString())], sheet.Line(header));
        foreach (var row in rows)
        {
            dated.AddRow(
                [
                    sheet[row, 0].ToString(),
                    .. columns.Select(one => sheet[row, one.Index] is "ND" ? "" : sheet[row, one.Index].ToString()),
                ],
                sheet.Line(row)
            );
        }

        var table = new Table(dated, 0, options, problems);
        var dates = new Column(table, 0).Dates(_ => CurveDates.LatestYear(wanted));
        var values = NumberColumns.NumbersAsWritten([.. columns.Select((_, index) => new Column(table, index + 1))]);

        // A holiday's row is empty, or all zeros.
        var usable = Enumerable
            .Range(0, dates.Length)
            .Where(row => values.Count(column => Math.Abs(column[row]) > 0) >= 2)
            .ToList();
        var date = CurveDates.Choose([.. usable.Select(row => dates[row]).OfType<DateOnly>()], wanted, table);
        if (usable.FindAll(row => dates[row] == date) is not [var chosen])
            throw table.Refusal($"several rows are dated {date:yyyy-MM-dd}. Keep one curve in the file.");

        var words = string.Join(' ', Enumerable.Range(0, header + 1).SelectMany(sheet.Cells).Prepend(sheet.Name));
        var points = columns
            .Select(
                (column, index) =>
                    (column.Years, Rate: values[index][chosen], HasSign: table[chosen, index + 1].EndsWith('%'))
            )
            .Where(point => !double.IsNaN(point.Rate))
            .OrderBy(point => point.Years)
            .ToList();
        var per = points.TrueForAll(point => point.HasSign) ? 1 : spec.Per ?? Per(words, values, table);
        double[] rates = [.. points.Select(point => point.Rate / per)];
        if (rates.Any(rate => rate is < CurveSource.Least or > CurveSource.Most))
        {
            throw new InvalidInputException(
                sheet.File,
                table.Line(chosen),
                "the rates of this row are out of range. Say what they are per, as in 'per: 100' for per cent.",
                "per"
            );
        }
        var letters = $"{new Heading(columns[0].Index, []).Letter} to {new Heading(columns[^1].Index, []).Letter}";
        return new(
            [.. points.Select(point => point.Years)],
            rates,
            $"{letters}, line {table.Line(chosen)}",
            columns[0].Series.Length > 0 ? columns[0].Series : words,
            date
        );
    }

    private static bool IsDated(Sheet sheet, int row) =>
        (!AgeBlocks.IsNumber(sheet[row, 0]) || sheet[row, 0].Length == 8) && DateText.Parse(sheet[row, 0]) is not null;

    private static bool IsInMonths(Sheet sheet, int row) =>
        MaturityLabel.UnitsInAYear(sheet[row, 0].ToString().Split(' ')[0]) == 12;

    // As fractions, rates stay under 0.24; in per cent, some maturity on some day passes 0.1.
    private static double Per(string words, double[][] values, Table table)
    {
        var largest = Units.Largest(values);
        if (Units.Per([words]) is { } stated)
            return stated;
        if (largest > CurveSource.Most)
            return 100;

        return largest < 0.1
            ? 1
            : throw table.Refusal("the rates could be fractions or per cent. Add 'per: 1' or 'per: 100'.", "per");
    }

    private List<(int Index, double Years, string Series)> Columns(string? curve)
    {
        var unit = IsInMonths(sheet, header) ? 12 : 1;
        var all = (
            from cell in sheet.Cells(header).Index().Skip(1)
            let maturity = MaturityLabel.Parse(cell.Item)
            where maturity is not null
            select (cell.Index, Years: maturity.Value.Years / unit, maturity.Value.Series)
        ).ToList();
        var series = all.GroupBy(one => one.Series)
            .Where(alike => alike.Count() >= 3)
            .Select(alike => alike.Key)
            .ToList();
        var name =
            curve is null && series.Count == 1
                ? series[0]
                : series.Find(one => one.Equals(curve, StringComparison.OrdinalIgnoreCase));
        if (name is null)
        {
            var remedy = series is [""]
                ? "has one curve for each date. Remove 'curve'."
                : $"has several curves for each date. Choose one with 'curve:', from: {string.Join(", ", series)}.";
            throw new InvalidInputException(sheet.File, sheet.Line(header), remedy, "curve");
        }

        var columns = all.FindAll(one => one.Series == name);
        return
            columns.DistinctBy(one => one.Years).Count() == columns.Count && columns.TrueForAll(one => one.Years <= 200)
            ? columns
            : throw new InvalidInputException(
                sheet.File,
                sheet.Line(header),
                "the maturities repeat, or are not in years. Keep one curve's columns, and label them as 6M or 10Y."
            );
    }
}
