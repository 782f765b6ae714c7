using Longevity.Actuarial.Measures;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Curves;

/// <summary>Reads a curve from a column by maturity, from a row by date, or from EIOPA's workbook.</summary>
internal static class CurveReader
{
    // EIOPA's, and the Bank of England's.
    private static readonly string[] UsualSheets = ["RFR_spot_no_VA", "4. spot curve"];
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
    /// <param name="date">Of the valuation, for a file with a row for each date. Null for its latest.</param>
    public static YieldCurve? Read(
        CurveSource spec,
        Func<FileReference, InputFile> open,
        Problems problems,
        DateOnly? date = null
    ) =>
        spec.File is { } file
            ? problems.Try(() => Read(spec, open(file), problems, spec.Date ?? date))
            : YieldCurve.Flat(spec.Rate);

    /// <summary>Whether a sheet is laid out as a curve is.</summary>
    public static bool IsCurve(Sheet sheet)
    {
        var plain = WithoutEiopaParameters(sheet);
        var (header, matches) = Table.FindHeader(plain, Fields, new());
        var keys = plain.Cells(header).Select(Field.Key).ToList();
        return DatedCurves.In(sheet) is not null
            || (
                matches > 0
                && !keys.Intersect(AxisColumns.Age.Keys).Any()
                && keys.Intersect(["maturity", "term", "tenor", "laufzeit", "spot", "spotrate"]).Any()
            );
    }

    private static YieldCurve? Read(CurveSource spec, InputFile file, Problems problems, DateOnly? date)
    {
        var sheet = SheetReader.Read(file, spec.Options ?? new(), UsualSheets).RequireValues();
        var dated = DatedCurves.In(sheet);
        if (dated is null && spec.Date is not null)
            throw new InvalidInputException(file.Name, null, "has no row for each date. Remove 'date'.");
        if (
            problems.Try(() =>
                dated?.Read(spec, date, problems) ?? ByMaturity(WithoutEiopaParameters(sheet), spec, problems)
            )
            is not { } filed
        )
        {
            return null;
        }

        var (curve, quantity) = Conventions.ToSpot(filed, spec, problems);
        if (dated is not null && filed.Maturities[^1] < 10)
        {
            problems.Warnings.Add(
                $"{file.Name}: The curve ends at {filed.Maturities[^1]:0.#} years, and its last forward rate "
                    + "serves for all later payments."
            );
        }
        problems.Readings.Add(
            new(
                file.Name,
                sheet.Name,
                filed.Column,
                Sex: null,
                quantity,
                $"{filed.Maturities[0]:0.##}-{filed.Maturities[^1]:0.##}",
                filed.Date?.ToString("yyyy-MM-dd")
            )
        );
        return curve;
    }

    private static FiledCurve ByMaturity(Sheet sheet, CurveSource spec, Problems problems)
    {
        var options = spec.Options ?? new();
        Field[] fields = [Maturity, spec.Curve is null ? Spot : new("curve", spec.Curve)];
        var (header, matches) = Table.FindHeader(sheet, fields, options);
        var table = matches > 0 ? Table.Find(sheet, fields, options, problems) : new(sheet, header, options, problems);
        var column = table.Optional(fields[1]) ?? Only(table, spec.Curve);
        var rates = spec.Per is { } per
            ?
            [
                .. column
                    .RequireValues()
                    .NumbersAsWritten()
                    .Select((rate, row) => column[row].EndsWith('%') ? rate : rate / per),
            ]
            : column.RequireValues().Numbers();
        rates.Within(
            column,
            CurveSource.Least,
            CurveSource.Most,
            "Write a rate as 0.025 or 2.5%, or add 'per: 100' if all are per cent."
        );
        return new(
            Maturities(table, problems),
            rates,
            Wording.Quote(column.Header),
            string.Join(' ', table.Titles().Append(column.Header))
        );
    }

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

        var labels = Enumerable.Range(0, table.Rows).Select(row => column[row].ToString()).ToList();
        var areLabelled = labels.TrueForAll(label =>
            !AgeBlocks.IsNumber(label) && DatedCurves.Maturity(label) is not null
        );
        double[] maturities = areLabelled
            ? [.. labels.Select(label => DatedCurves.Maturity(label)?.Years ?? 0)]
            : column.RequireValues().Numbers();
        maturities.Within(column, 1e-3, 200, "A maturity is in years from the valuation date, above 0 and up to 200.");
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
