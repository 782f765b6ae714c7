using Longevity.Formats.Members.Headers;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>One column of pensions, as amounts a year. NaN where a cell is empty.</summary>
/// <param name="Tranche">The name under which the study lists the column, if it does.</param>
/// <param name="Period">What the file's amounts are for; null if nothing says, and so taken as a year.</param>
internal sealed record PensionColumn(Column Column, string? Tranche, AmountPeriod? Period, double[] Yearly)
{
    /// <summary>True where the file has no pensions, and the column is that of its salaries.</summary>
    public bool IsStandIn { get; init; }

    public bool IsMissing(int row) => IsStandIn || Column.IsMissing(row);
}

/// <summary>Reads a member file's columns of money, in the units that their headers or the study give.</summary>
internal sealed class Amounts(MemberLayout layout, MemberSettings settings, Notes notes)
{
    private const double Most = 1e13;

    // A year. So a weekly pension of 85 before a code of 250 is not taken for 85,250.
    private const double LargestLikely = 1e6;
    private const string NumberChars = "0123456789.,' ’\u00A0-";

    public List<PensionColumn> Pensions()
    {
        var whole = layout[MemberFields.Pension] is { } column ? Pension(column, tranche: null, usual: null) : null;
        var tranches = layout.TrancheColumns.ConvertAll(tranche =>
            Pension(tranche.Column, tranche.Name, whole?.Period)
        );
        if (whole is not null && tranches.Count > 0)
            RequireTotal(whole, tranches);
        // A file of active members alone may have no column of pensions.
        if (whole is null && tranches.Count == 0 && layout[MemberFields.Salary] is { } salaries)
        {
            return
            [
                new(salaries, Tranche: null, AmountPeriod.Year, [.. Enumerable.Repeat(double.NaN, salaries.Rows)])
                {
                    IsStandIn = true,
                },
            ];
        }
        List<PensionColumn> pensions = tranches.Count > 0 || whole is null ? tranches : [whole];
        if (
            pensions.Exists(one => one.Period is { InAYear: > 1 })
            && pensions.Where(one => one.Period is null).ToList() is [_, ..] unstated
        )
        {
            notes.Warn(
                "pension-periods-differ",
                $"{Wording.Quotes(unstated.Select(one => one.Column.Header))} is read as yearly, "
                    + "though another column of pensions is not. "
                    + "Put the period in its header, or set 'pension_per'.",
                "pension_per"
            );
        }
        if (pensions.Exists(one => one.Period == AmountPeriod.Week))
            notes.Assume("weeks-in-a-year", "A year has 52 weeks.");
        return pensions;
    }

    /// <param name="ofPensions">It serves where the spouse's header names no period.</param>
    public double[]? SpousePensions(AmountPeriod? ofPensions)
    {
        if (layout[MemberFields.SpousePension] is not { } column)
            return null;
        var own = PeriodIn(column);
        if (own is null && settings.PensionPer is null && ofPensions is { InAYear: > 1 })
        {
            notes.Warn(
                "spouse-pension-period-assumed",
                $"{Wording.Quote(column.Header)} names no period, "
                    + $"so it is read as an amount a {ofPensions.Name}, like the pension. "
                    + "If it is not, put its period in its header."
            );
        }
        return Read(column, own ?? ofPensions);
    }

    public double[]? Salaries()
    {
        if (layout[MemberFields.Salary] is not { } column)
            return null;
        var own = PeriodIn(column);
        if (own is null && settings.PensionPer is { InAYear: > 1 })
        {
            notes.Warn(
                "salary-period-assumed",
                $"{Wording.Quote(column.Header)} is read as an amount a year, though the pensions are not. Put its period in its header."
            );
        }
        return Read(column, own);
    }

    public double[]? LumpSums() => layout[MemberFields.LumpSum] is { } column ? Read(column, period: null) : null;

    private PensionColumn Pension(Column column, string? tranche, AmountPeriod? usual)
    {
        var own = PeriodIn(column);
        if (own is not null && settings.PensionPer is { } stated && stated != own)
        {
            notes.Warn(
                "pension-per-overrules-header",
                $"{Wording.Quote(column.Header)} is read as an amount a {stated.Name}, "
                    + $"as 'pension_per' says, though its header says a {own.Name}.",
                "pension_per"
            );
        }
        else if (settings.PensionPer is null && (tranche is null || own is not null) && !IsPlainlyAPension(column))
        {
            notes.Warn(
                "pension-header-not-understood",
                $"{Wording.Quote(column.Header)} is read as an amount a {(own ?? AmountPeriod.Year).Name}, "
                    + "but not all of its header is understood. Set 'pension_per' to confirm or change that.",
                "pension_per"
            );
        }
        var period = settings.PensionPer ?? own ?? usual;
        return new(column, tranche, period, Read(column, period));
    }

    private static bool IsPlainlyAPension(Column column) =>
        MemberFields.Pension.Keys.Contains(Field.Key(column.Header))
        || HeaderRules.For(Phrase.Of(column.Header)).Any(rule => rule.Field == MemberFields.Pension);

    private AmountPeriod? PeriodIn(Column column) =>
        Phrase.Of(column.Header).Periods switch
        {
            [] => null,
            [var period] => period,
            _ => settings.PensionPer
                ?? throw column.Table.Refusal(
                    $"the header {Wording.Quote(column.Header)} names two periods. "
                        + "Say which its amounts are for with 'pension_per'.",
                    "pension_per"
                ),
        };

    private double[] Read(Column column, AmountPeriod? period)
    {
        SplitAmounts.Check(column, largest: LargestLikely / (period?.InAYear ?? 1));
        var scale = Phrase.Of(column.Header).Scale;
        var amounts = column
            .NumbersAsWritten()
            .Within(column, 0, Most, "An amount is zero or more; net a debit off against its pension.");
        var factor = scale * (period?.InAYear ?? 1);
        var currencies = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        for (var row = 0; row < amounts.Length; row++)
        {
            amounts[row] *= factor;
            if (!(amounts[row] > 0))
                continue;
            if (column[row].EndsWith('%'))
            {
                column.Refuse(
                    row,
                    "is a percentage, and this column is read as amounts. Say what the column is with 'columns'.",
                    "columns"
                );
            }
            if (column[row].Trim(NumberChars) is [_, ..] currency && NumberText.IsCurrency(currency))
                currencies.GetAlternateLookup<ReadOnlySpan<char>>().Add(currency);
        }

        if (currencies.Count > 1)
        {
            notes.Warn(
                "several-currencies",
                $"{Wording.Quote(column.Header)} has amounts in {Wording.Quotes(currencies)}, "
                    + "which are added as they stand. Convert them to one currency."
            );
        }
        if (scale != 1)
        {
            notes.Warn(
                "amounts-scaled",
                $"The amounts in {Wording.Quote(column.Header)} are multiplied by {scale:#,0.##}, "
                    + "as its header seems to say. Check the totals."
            );
        }
        layout.Describe(
            column,
            factor == 1
                ? period is null
                    ? null
                    : "a year"
                : $"{(period is null ? "" : $"a {period.Name}, ")}times {factor:#,0.##}"
        );
        return amounts;
    }

    // A pension beside its tranches is either their total, or a further benefit, or one that contains only some of
    // them.
    private void RequireTotal(PensionColumn whole, List<PensionColumn> tranches)
    {
        var rounding = tranches.Sum(tranche => tranche.Period?.InAYear ?? 1);
        var isNotTheSum =
            "is not the sum of the columns that 'tranches' names. "
            + "If it is a further benefit, name it there too; if those columns already hold all of it, "
            + "list it under 'ignore'.";
        for (var row = 0; row < whole.Yearly.Length; row++)
        {
            var sum = 0.0;
            foreach (var tranche in tranches)
                sum += double.IsNaN(tranche.Yearly[row]) ? 0 : tranche.Yearly[row];
            if (Math.Abs(whole.Yearly[row] - sum) > rounding)
                whole.Column.Refuse(row, isNotTheSum, "tranches", "ignore");
        }

        layout.Describe(whole.Column, unit: null, readAs: "the tranches' total, as a check");
    }
}
