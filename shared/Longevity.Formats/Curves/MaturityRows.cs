using Longevity.Formats.Tabular;

namespace Longevity.Formats.Curves;

/// <summary>A curve with a row for each maturity, and perhaps a column of dates.</summary>
internal static class MaturityRows
{
    public static Field Maturity { get; } =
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
    public static Field Spot { get; } =
        new("spot_rate", "spot", "rate", "yield", "zero rate", "interest", "interest rate", "zins");

    private static readonly Field Date = new(
        "date",
        "as of date",
        "as at",
        "curve date",
        "reference date",
        "datum",
        "dato"
    );

    /// <param name="wanted">Null for the latest date.</param>
    public static FiledCurve Read(Sheet sheet, CurveSource spec, DateOnly? wanted, Problems problems)
    {
        var options = spec.Options ?? new();
        Field[] fields = [Maturity, spec.Curve is null ? Spot : new("curve", spec.Curve), Date];
        var words = string.Join(' ', sheet.Footnotes());
        sheet = sheet.WithoutFootnotes();
        var (header, matches) = Table.FindHeader(sheet, fields, options);
        var table = matches > 0 ? Table.Find(sheet, fields, options, problems) : new(sheet, header, options, problems);
        DateOnly? date = null;
        if (table.Optional(Date)?.Dates(_ => CurveDates.LatestYear(wanted)) is { } dates && !AreMaturityDates(dates))
        {
            date = CurveDates.Choose([.. dates.OfType<DateOnly>()], wanted, table);
            table = Table.Find(OnDate(sheet, header, dates, date), fields, options, problems);
        }
        var column = table.Optional(fields[1]) ?? Only(table, spec.Curve);
        var numbers = column.RequireValues().NumbersAsWritten();
        var per = spec.Per ?? Per(table, column, numbers);
        double[] rates = [.. numbers.Select((rate, row) => column[row].EndsWith('%') ? rate : rate / per)];
        rates.Within(
            column,
            CurveSource.Least,
            CurveSource.Most,
            "Write a rate as 0.025 or 2.5%, or add 'per: 100' if all are per cent.",
            "per"
        );
        return new(
            Maturities(table, problems),
            rates,
            Wording.Quote(column.Header),
            string.Join(' ', [.. table.Titles(), words, column.Header]),
            date
        )
        {
            IsByYear = Field.Key(table.Optional(Maturity)?.Header ?? "") is "year" or "t",
        };
    }

    // Each row has another.
    private static bool AreMaturityDates(DateOnly?[] dates) => dates.Distinct().Count() == dates.Length;

    private static Sheet OnDate(Sheet sheet, int header, DateOnly?[] dates, DateOnly? date)
    {
        var kept = sheet.Slice(0, header + 1);
        foreach (var row in Enumerable.Range(header + 1, dates.Length).Where(row => dates[row - header - 1] == date))
            kept.AddRow(sheet.Cells(row), sheet.Line(row));
        return kept;
    }

    private static double Per(Table table, Column column, double[] numbers)
    {
        if (Units.Per([column.Header]) is { } ofHeader)
            return ofHeader;
        if (column[0].EndsWith('%') || Units.Per(table.Titles()) is not { } ofTitle)
            return 1;
        return Units.Largest([numbers]) >= 0.1 ? ofTitle : throw table.Refusal(Units.Doubt(ofTitle), "per");
    }

    // How many of a header's unit make a year.
    private static double InAYear(string header)
    {
        (string Word, double Count)[] units = [("month", 12), ("monat", 12), ("week", 52), ("day", 365)];
        return units
            .Where(unit => header.Contains(unit.Word, StringComparison.OrdinalIgnoreCase))
            .Select(unit => unit.Count)
            .FirstOrDefault(1);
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
            throw table.Refusal(
                "there is no column of spot rates. Head the columns 'maturity' and 'spot_rate'.",
                "maturity",
                "spot_rate"
            );
        }
        if (curve is not null)
            throw table.Refusal($"there is no curve {Wording.Quote(curve)}. {Wording.Suggest(curve, names)}");
        return names is [var only] && !Field.Key(only).Contains("forward", StringComparison.Ordinal)
            ? new(table, Array.IndexOf(table.Headers, only))
            : throw table.Refusal(
                "it is not clear which column has the spot rates. "
                    + $"Choose one with 'curve:', from: {string.Join(", ", names)}.",
                "curve"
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
            problems.Warn(
                Subject.InFile(table.Sheet.File),
                "maturities-assumed",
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
        if (!areLabelled && InAYear(column.Header) is > 1 and var parts)
            maturities = Array.ConvertAll(maturities, count => count / parts);
        maturities.Within(column, 1e-3, 200, "A maturity is in years from the valuation date, above 0 and up to 200.");
        for (var row = 1; row < maturities.Length; row++)
        {
            if (maturities[row] <= maturities[row - 1])
                column.Refuse(row, "is not above the one before. List each maturity once, in rising order.");
        }

        return maturities;
    }
}
