using Longevity.Actuarial.Measures;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Curves;

/// <summary>Reads annually compounded spot rates from a table, or from EIOPA's workbook as published.</summary>
internal static class CurveReader
{
    private const string EiopaSheet = "RFR_spot_no_VA";
    private static readonly Field Maturity = new(
        "maturity",
        "term",
        "tenor",
        "year",
        "years",
        "duration",
        "laufzeit",
        "t"
    );
    private static readonly Field Spot = new(
        "spot_rate",
        "spot",
        "rate",
        "yield",
        "zero rate",
        "interest",
        "interest rate",
        "zins"
    );

    internal static IReadOnlyList<Field> Fields { get; } = [Maturity, Spot];

    /// <summary>Null if there was any problem.</summary>
    public static YieldCurve? Read(CurveSource spec, Func<FileReference, InputFile> open, Problems problems) =>
        spec.File is null
            ? YieldCurve.Flat(spec.Rate)
            : problems.Try(() =>
            {
                var options = spec.Options ?? new();
                var sheet = WithoutEiopaParameters(SheetReader.Read(open(spec.File), options, EiopaSheet));
                Field[] fields = [Maturity, spec.Curve is null ? Spot : new("curve", spec.Curve)];
                var (header, matches) = Table.FindHeader(sheet, fields, options);
                var table =
                    matches > 0 ? Table.Find(sheet, fields, options, problems) : new(sheet, header, options, problems);
                var rates = table.Optional(fields[1]) ?? Only(table, spec.Curve);
                var spots = rates
                    .RequireValues()
                    .Numbers(
                        CurveSource.Least,
                        CurveSource.Most,
                        "Write a rate as 0.025 or 2.5%, or put % in the header."
                    );
                return new YieldCurve(Maturities(table, problems), spots);
            });

    private static Column Only(Table table, string? curve)
    {
        var names = table.Ignored.ToList();
        if (
            names.Exists(name =>
                !double.IsNaN(NumberText.Parse(name, DecimalMark.Point))
                || !double.IsNaN(NumberText.Parse(name, DecimalMark.Comma))
            )
            || names.Count == 0
        )
        {
            throw table.Refusal("there is no column of spot rates. Head the columns 'maturity' and 'spot_rate'.");
        }
        if (curve is not null)
            throw table.Refusal($"there is no curve {Wording.Quote(curve)}. {Wording.Suggest(curve, names)}");
        return names is [var only] && !Field.Key(only).Contains("forward", StringComparison.Ordinal)
            ? new(table, Array.IndexOf(table.Headers, only))
            : throw table.Refusal(
                "it is not clear which column has the spot rates. "
                    + $"Choose one with 'curve:', from: {string.Join(", ", names)}."
            );
    }

    private static double[] Maturities(Table table, Problems problems)
    {
        if (table.Optional(Maturity) is not { } column)
        {
            // Without maturities, only a whole yearly curve is safe to assume, and only if no other column could be
            // them.
            if (
                table.Rows < 30
                || table
                    .Headers.Select((_, index) => NumberText.Parse(table[table.Rows - 1, index], DecimalMark.Point))
                    .Any(last => last > 1 && last != table.Rows)
            )
            {
                table.Require([Maturity]);
            }
            problems.Warnings.Add(
                $"{table.Sheet.File} has no maturity column, so its rows are taken as 1 to {table.Rows} years."
            );
            return [.. Enumerable.Range(1, table.Rows).Select(year => (double)year)];
        }

        var maturities = column
            .RequireValues()
            .Numbers(1e-3, 200, "A maturity is in years from the valuation date, above 0 and up to 200.");
        for (var row = 1; row < maturities.Length; row++)
        {
            if (maturities[row] <= maturities[row - 1])
                column.Refuse(row, "is not above the one before. List each maturity once, in rising order.");
        }

        return maturities;
    }

    // EIOPA has the curves' names, then rows of parameters from Coupon_freq on, then the rates with their maturities in
    // that same column.
    private static Sheet WithoutEiopaParameters(Sheet sheet)
    {
        var (row, column) = Enumerable
            .Range(0, Math.Min(sheet.Rows, 20))
            .Select(row => (row, Array.IndexOf(sheet.Cells(row), "Coupon_freq")))
            .FirstOrDefault(found => found.Item2 >= 0, (-1, -1));
        if (row < 2)
            return sheet;
        var plain = new Sheet(sheet.File, sheet.Delimiter);
        foreach (
            var kept in Enumerable
                .Range(row, sheet.Rows - row)
                .Where(below => AxisColumns.ParseAge(sheet[below, column]) > 0)
                .Prepend(row - 2)
        )
        {
            for (var cell = column; cell < sheet.Width(row); cell++)
                plain.AddCell(kept < row && cell == column ? Maturity.Name : sheet[kept, cell]);
            plain.EndRow(sheet.Line(kept));
        }

        return plain;
    }
}
