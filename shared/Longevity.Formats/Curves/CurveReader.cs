using System.Text.RegularExpressions;
using Longevity.Actuarial.Measures;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Curves;

/// <summary>Reads a curve from a column by maturity, from a row by date, or from EIOPA's workbook.</summary>
internal static partial class CurveReader
{
    // EIOPA's, and the Bank of England's.
    private static readonly string[] UsualSheets = ["RFR_spot_no_VA", "4. spot curve"];

    internal static IReadOnlyList<Field> Fields { get; } = [MaturityColumn.Field, MaturityRows.Spot];

    /// <summary>Null if there was any problem.</summary>
    /// <param name="date">Of the valuation, for a file with a row for each date. Null for its latest.</param>
    public static YieldCurve? Read(
        CurveSource spec,
        Func<FileReference, InputFile> open,
        Problems problems,
        DateOnly? date = null
    ) =>
        spec.File is { } file
            ? problems.Try(() => Read(spec, open(file), problems, date))
            : spec.Known ?? YieldCurve.Flat(spec.Rate);

    /// <summary>Whether a sheet is laid out as a curve is.</summary>
    public static bool IsCurve(Sheet sheet)
    {
        var plain = WithoutEiopaParameters(sheet);
        var (header, matches) = Table.FindHeader(plain, Fields, new());
        var keys = plain.Cells(header).Select(Field.Key).ToList();
        if (DatedCurves.In(sheet) is not null)
            return true;
        var hasCurvesWords =
            (matches > 0 && keys.Intersect(["maturity", "term", "tenor", "laufzeit", "spot", "spotrate"]).Any())
            || MaturityColumn.IsHeader(plain.Cells(header).FirstOrDefault(""))
            || Enumerable
                .Range(0, Math.Min(plain.Rows, 20))
                .Any(row => plain.Width(row) > 1 && plain.Cells(row).Any(SpotRate().IsMatch));
        return hasCurvesWords && !keys.Intersect(AxisColumns.Age.Keys).Any();
    }

    [GeneratedRegex(
        @"^.{0,20}(?<![a-z])(spot|zero.?(rate|coupon)|yield|forward|fwd)(?![a-z]).{0,20}$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SpotRate();

    private static YieldCurve? Read(CurveSource spec, InputFile file, Problems problems, DateOnly? valued)
    {
        var date = spec.Date ?? valued;
        var sheet = SheetReader.Read(file, spec.Options ?? new(), problems, UsualSheets).RequireValues();
        var dated = DatedCurves.In(sheet);

        if (
            problems.Try(() =>
                dated?.Read(spec, date, problems)
                ?? MaturityRows.Read(WithoutEiopaParameters(sheet), spec, date, problems)
            )
            is not { } filed
        )
        {
            return null;
        }

        if (filed.Date is null && spec.Date is not null)
        {
            throw new InvalidInputException(
                file.Name,
                null,
                "has no dates. Check that it is for that day, and remove 'date'.",
                "date"
            );
        }
        if (CurveDates.OtherDay(file.Name, spec.Date, hasDates: filed.Date is not null, valued) is { } otherDay)
            problems.Warn(Subject.InFile(file.Name), "curve-of-other-day", otherDay, "date");
        var chosenBy = spec.Options?.Where?.Values.Values.SelectMany(values => values) ?? [];
        var (curve, quantity) = Conventions.ToSpot(
            filed with
            {
                Words = string.Join(' ', chosenBy.Prepend(filed.Words)),
            },
            spec,
            problems
        );
        if (dated is not null && filed.Maturities[^1] < 10)
        {
            problems.Warn(
                Subject.InFile(file.Name),
                "curve-ends-early",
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
                spec.Spread == 0 ? quantity : $"{quantity}, {spec.Spread:plus 0.0##%;less 0.0##%}",
                $"{filed.Maturities[0]:0.##}-{filed.Maturities[^1]:0.##}",
                filed.Date?.ToString("yyyy-MM-dd")
            )
        );
        return spec.Spread == 0 ? curve : curve.Shifted(spec.Spread);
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

        // EIOPA's technical documentation says so, and its workbook does not.
        plain.AddRow(["Compounded annually"], sheet.Line(0));
        foreach (
            var kept in Enumerable
                .Range(row, sheet.Rows - row)
                .Where(below => AxisColumns.ParseAge(sheet[below, column]) > 0)
                .Prepend(row - 2)
        )
        {
            for (var cell = column; cell < sheet.Width(row); cell++)
                plain.AddCell(kept < row && cell == column ? MaturityColumn.Field.Name : sheet[kept, cell]);
            plain.EndRow(sheet.Line(kept));
        }

        return plain;
    }
}
