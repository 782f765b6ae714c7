using System.Text.RegularExpressions;
using Longevity.Formats.Members.Headers;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>The salaries, service and accrual of active members, by row. An array is null where there is no such column.</summary>
internal sealed partial class ServiceCells
{
    private const double MostAccrual = 0.1,
        YoungestEntrant = Actuarial.Schemes.ActiveRules.YoungestEntrant;
    private readonly MemberLayout layout;

    /// <param name="ages">At the valuation date.</param>
    public ServiceCells(MemberLayout layout, Amounts amounts, double[] ages, DateOnly date, Notes notes)
    {
        this.layout = layout;
        if (!layout.HasActives)
        {
            if (MemberFields.OfActives.Any(layout.IsNamed))
            {
                notes.Warn(
                    "service-not-used",
                    "Salaries, service and accrual are not used, since the valuation has no 'actives'.",
                    "actives"
                );
            }
            return;
        }

        Salaries = amounts.Salaries();
        Years = layout[MemberFields.Service] is { } service ? ReadYears(service, ages, date) : null;
        Accruals = layout[MemberFields.Accrual] is { } accruals ? ReadAccruals(accruals) : null;
    }

    /// <summary>A year's amounts.</summary>
    public double[]? Salaries { get; }

    public double[]? Years { get; }

    /// <summary>Whether the file gives dates of joining.</summary>
    public bool IsFromDates { get; private set; }

    public double[]? Accruals { get; }

    /// <summary>From 1/60, 60ths, 1.5% or 0.015. Null for anything else, and for more than 10% a year.</summary>
    public static double? ParseAccrual(string text)
    {
        var fraction = Fraction().Match(text);
        var accrual = fraction.Success
            ? (fraction.Groups["top"].Success ? Number(fraction.Groups["top"].Value) : 1)
                / Number(fraction.Groups["bottom"].Value)
            : Number(text);
        return accrual is >= 0 and <= MostAccrual ? accrual : null;

        static double Number(string digits) => NumberText.Parse(digits.Replace(',', '.'), DecimalMark.Point);
    }

    private static double[] ReadAccruals(Column column)
    {
        var inPercent = Phrase.Of(column.Header).Has(Concept.Percent);
        var written = new ParsedCells<double?>(column, cell =>
            (inPercent ? ParseAccrual($"{cell}%") : null) is > 0.001 and var ofHundred
                ? ofHundred
                : ParseAccrual(cell.ToString())
        );
        var accruals = new double[column.Rows];
        for (var row = 0; row < accruals.Length; row++)
        {
            accruals[row] = written[row] ?? double.NaN;
            if (written[row] is null && !column.IsMissing(row))
                column.Refuse(row, "is not a rate of accrual. Write it as 1/60, 60ths or 1.5%.");
        }

        return accruals;
    }

    private double[] ReadYears(Column column, double[] ages, DateOnly date)
    {
        var areDates = IsFromDates = layout.Sample(column) is { IsEmpty: false, AreDates: true };
        var inAYear = Phrase.Of(column.Header).Has(Concept.Months) ? 12 : 1;
        var years = areDates
            ? Array.ConvertAll(column.Dates(_ => date.Year, Placeholders.IsNoDate), joined =>
                joined is { } day ? YearSpans.Between(day, date) : double.NaN
            )
            : Array.ConvertAll(column.NumbersAsWritten(), written => written / inAYear);
        layout.Describe(
            column,
            areDates ? "the date of joining"
                : inAYear > 1 ? "months"
                : "years"
        );
        for (var row = 0; row < years.Length; row++)
        {
            if (years[row] < 0)
            {
                column.Refuse(
                    row,
                    "is service that starts after the valuation date. Correct it, or the valuation date."
                );
            }
            else if (years[row] > 0 && years[row] > ages[row] - YoungestEntrant)
            {
                column.Refuse(
                    row,
                    $"is service from before age {YoungestEntrant}. {(areDates ? "Correct the date." : "Give the years served so far, or put 'months' in the header.")}"
                );
            }
            years[row] = years[row] < 0 ? double.NaN : years[row];
        }

        return years;
    }

    [GeneratedRegex(
        @"^(?:(?<top>[0-9](?:[.,][0-9]+)?)\s*/\s*(?<bottom>[0-9]{2,3}(?:[.,][0-9]+)?)(?:ths?)?|(?<bottom>[0-9]{2,3})(?:ths?)?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Fraction();
}
