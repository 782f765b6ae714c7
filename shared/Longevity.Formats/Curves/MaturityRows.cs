using System.Text.RegularExpressions;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Curves;

/// <summary>A curve with a row for each maturity, and perhaps a column of dates.</summary>
internal static partial class MaturityRows
{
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
        var isForward = spec.RatesAre == CurveKind.Forward;
        var ofRates =
            spec.Curve is not null ? new("curve", spec.Curve)
            : isForward ? ForwardField(sheet, options)
            : Spot;
        Field[] fields = [MaturityColumn.Field, ofRates, Date];
        var footnotes = sheet.Footnotes().ToList();
        sheet = sheet.WithoutFootnotes();
        var (header, matches) = Table.FindHeader(sheet, fields, options);
        header = matches > 0 ? header : RowAboveData(sheet);
        var table = matches > 0 ? Table.Find(sheet, fields, options, problems) : new(sheet, header, options, problems);
        DateOnly? date = null;
        if (table.Optional(Date)?.Dates(_ => CurveDates.LatestYear(wanted)) is { } dates && !AreMaturityDates(dates))
        {
            date = CurveDates.Choose([.. dates.OfType<DateOnly>()], wanted, table);
            table = Table.Find(OnDate(sheet, header, dates, date), fields, options, problems);
        }
        var terms = MaturityColumn.Find(table);
        var labels = LabelsOfAllRows(table);
        var others = table
            .Ignored.Except(labels.Keys)
            .Where(name => name != terms?.Header && !MaturityColumn.IsHeader(name))
            .ToList();
        var column = table.Optional(ofRates) ?? Only(table, others, spec.Curve);
        var notes = new ColumnNotes(column, others, footnotes);
        var maturities = MaturityColumn.Read(table, terms);
        if (maturities[0] == 0 && column.IsMissing(0))
            table.Excuse(0);
        var numbers = column.RequireValues().NumbersAsWritten();
        if (DiscountFactor().IsMatch(column.Header))
            return FromDiscountFactors(column, maturities, numbers, spec) with { Date = date };
        var per = spec.Per ?? Per(table, column, numbers, notes.Own);
        double[] rates = [.. numbers.Select((rate, row) => column[row].EndsWith('%') ? rate : rate / per)];
        rates.Within(
            column,
            CurveSource.Least,
            CurveSource.Most,
            "Write a rate as 0.025 or 2.5%, or add 'per: 100' if all are per cent.",
            "per"
        );
        if (maturities[0] == 0)
            (maturities, rates) = WithoutTermZero(table, maturities, rates, isForward);
        return new(
            maturities,
            rates,
            Wording.Quote(column.Header),
            string.Join(' ', [.. notes.Own, .. labels.Select(label => $"{label.Key}: {label.Value}"), column.Header]),
            date
        )
        {
            IsByYear = Field.Key(terms?.Header ?? "") is "year" or "t",
            WordsOfOthers = string.Join(' ', notes.OfOthers),
        };
    }

    // By header, the words in a column that is the same on every row, such as a compounding.
    private static Dictionary<string, string> LabelsOfAllRows(Table table) =>
        table
            .Ignored.Distinct()
            .Select(header => new Column(table, Array.IndexOf(table.Headers, header)))
            .Where(column => !column.IsMissing(0) && char.IsLetter(column[0][0]) && !AgeBlocks.IsNumber(column[0]))
            .Where(column => Enumerable.Range(1, column.Rows - 1).All(row => column[row].SequenceEqual(column[0])))
            .ToDictionary(column => column.Header, column => column[0].ToString());

    private static FiledCurve FromDiscountFactors(
        Column column,
        double[] maturities,
        double[] factors,
        CurveSource spec
    )
    {
        if (spec is not { Compounding: null, RatesAre: null, Per: null })
            throw column.Table.Refusal("discount factors need no 'compounding', 'rates_are' or 'per'. Remove them.");
        var first = maturities[0] == 0 && maturities.Length > 1 ? 1 : 0;
        double[] rates =
        [
            .. factors.Select(
                (factor, row) =>
                    row < first ? 0
                    : factor > 0 ? Math.Pow(factor, -1 / maturities[row]) - 1
                    : double.IsNaN(factor) ? factor
                    : -1
            ),
        ];
        rates.Within(
            column,
            CurveSource.Least,
            CurveSource.Most,
            "A discount factor is today's value of 1, such as 0.98."
        );
        return new(
            maturities[first..],
            rates[first..],
            Wording.Quote(column.Header),
            "spot rates, compounded annually"
        );
    }

    [GeneratedRegex(@"discount.?factor|^df$|(diskont|abzinsungs)\w*faktor", RegexOptions.IgnoreCase)]
    private static partial Regex DiscountFactor();

    // The header that speaks of forward rates, if there is just one.
    private static Field ForwardField(Sheet sheet, TableOptions options)
    {
        var (header, matches) = Table.FindHeader(sheet, [MaturityColumn.Field], options);
        var cells = sheet.Cells(matches > 0 ? header : RowAboveData(sheet));
        return cells.Where(Conventions.NamesForwards).ToList() is [var only] ? new(Spot.Name, only) : Spot;
    }

    private static int RowAboveData(Sheet sheet)
    {
        var data = Enumerable
            .Range(0, sheet.Rows)
            .FirstOrDefault(row => MaturityLabel.Parse(sheet[row, 0].ToString()) is not null || sheet[row, 0] is "0");
        return Math.Max(data - 1, 0);
    }

    // Forward rates with one of their own at 0 are each listed by the start of their period.
    private static (double[] Maturities, double[] Rates) WithoutTermZero(
        Table table,
        double[] maturities,
        double[] rates,
        bool isForward
    )
    {
        if (maturities.Length == 1)
            throw table.Refusal("the only maturity is 0. Add the later ones.");
        var file = table.Sheet.File;
        if (isForward && Math.Abs(rates[0]) > 0 && rates[0] != rates[1])
        {
            table.Problems.Warn(
                Subject.InFile(file),
                "forwards-by-start",
                $"{file}: The first forward rate is for the term 0, so each is taken to start at its own term. "
                    + "If each ends at its term, empty that first rate."
            );
            return ([.. maturities[1..], (2 * maturities[^1]) - maturities[^2]], rates);
        }

        table.Problems.AssumeOf(
            file,
            "maturity-zero-not-used",
            "The row for the maturity 0 is not used, since a payment today is not discounted."
        );
        return (maturities[1..], rates[1..]);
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

    private static double Per(Table table, Column column, double[] numbers, List<string> notes)
    {
        if (Units.Per([column.Header]) is { } ofHeader)
            return ofHeader;
        if (column[column.Rows - 1].EndsWith('%') || Units.Per(notes) is not { } ofTitle)
            return 1;
        return Units.Largest([numbers]) >= 0.1 ? ofTitle : throw table.Refusal(Units.Doubt(ofTitle), "per");
    }

    private static Column Only(Table table, List<string> names, string? curve)
    {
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
        return names is [var only]
            ? new(table, Array.IndexOf(table.Headers, only))
            : throw table.Refusal(
                "it is not clear which column has the spot rates. "
                    + $"Choose one with 'curve:', from: {string.Join(", ", names)}.",
                "curve"
            );
    }
}
