using Longevity.Formats.Members.Headers;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>Checks that a member file's titles and headers do not say something other than what was read.</summary>
internal sealed class HeaderChecks(MemberSheet sheet)
{
    private readonly MemberLayout layout = sheet.Layout;
    private readonly MemberCells cells = sheet.Cells;
    private readonly MemberSettings settings = sheet.Settings;
    private readonly Notes notes = sheet.Notes;

    public void Run()
    {
        CheckDates();
        CheckPeriod();
        CheckStartDate();
        CheckStatus();
    }

    // The end of one day is the start of the next, so 31 December serves for 1 January.
    private void CheckDates()
    {
        // A title may also have the day on which the extract was made.
        List<DateText> inTitles = [.. layout.Table.Titles().SelectMany(title => Phrase.Of(title).Dates)];
        var inHeaders = layout.Used.SelectMany(column => Phrase.Of(column.Header).Dates);
        foreach (
            var other in inHeaders
                .Concat(inTitles.Exists(IsValuationDate) ? [] : inTitles.Take(1))
                .Where(date => !IsValuationDate(date))
        )
        {
            notes.Warn(
                "extract-of-other-date",
                "A title or header has the date "
                    + $"{Wording.List([.. Readings(other).Select(date => $"{date:yyyy-MM-dd}")], "or")}, "
                    + $"and the file is read as at {settings.Date:yyyy-MM-dd}. "
                    + "Amounts and statuses are taken as they stand, "
                    + "with nothing rolled forward from that other date. "
                    + "If the extract is of an earlier date, give it as 'as_at'.",
                "as_at"
            );
        }

        bool IsValuationDate(DateText written) =>
            Readings(written).Any(date => Math.Abs(date.DayNumber - settings.Date.DayNumber) <= 1);

        IEnumerable<DateOnly> Readings(DateText written) =>
            Enum.GetValues<DateOrder>()
                .Select(order => written.ToDate(order, settings.Date.Year + 10))
                .OfType<DateOnly>()
                .Distinct();
    }

    private void CheckPeriod()
    {
        var titles = layout.Table.Titles().Select(Phrase.Of).ToList();
        if (
            titles.Exists(title => title.Scale != 1)
            && cells.Pensions.TrueForAll(pensions => Phrase.Of(pensions.Column.Header).Scale == 1)
        )
        {
            notes.Warn(
                "title-names-a-scale",
                "A title may say that amounts are in thousands or in cents, "
                    + "and they are read as they stand. "
                    + "If it does, put that in the header, as in 'Pension (000s)'."
            );
        }
        if (
            cells
                .Pensions.Where(pensions => pensions.Period is null)
                .Select(pensions => pensions.Column.Header)
                .ToList()
            is not [_, ..] unstated
        )
        {
            return;
        }
        var readAsYearly = $"{Wording.Quotes(unstated)} names no period, and is read as an amount a year";
        const string Remedy = "Set 'pension_per' to year to confirm that, or to the real period.";
        if (layout[MemberFields.Frequency] is { } column && cells.Frequencies?.Any(frequency => frequency > 1) == true)
        {
            notes.Warn(
                "pension-period-beside-frequency",
                $"{readAsYearly}, not as an amount for each payment of {Wording.Quote(column.Header)}. {Remedy}",
                "pension_per"
            );
        }
        else if (titles.SelectMany(title => title.Periods).FirstOrDefault(period => period.InAYear > 1) is { } period)
        {
            notes.Warn(
                "title-names-a-period",
                $"{readAsYearly}, though a title speaks of a {period.Name}. {Remedy}",
                "pension_per"
            );
        }
        else
        {
            notes.Assume("pension-read-as-yearly", $"{readAsYearly}.");
        }
    }

    private void CheckStartDate()
    {
        if (
            layout[MemberFields.StartDate] is { } dates
            && dates.Header != MemberFields.StartDate.Name
            && !settings.Table.Columns.ContainsKey(MemberFields.StartDate.Name)
        )
        {
            var header = Phrase.Of(dates.Header);
            if (
                !header.Has(Concept.Retirement)
                && !(header.Has(Concept.Pension | Concept.Payment) && header.Has(Concept.Start | Concept.Entry))
            )
            {
                notes.Warn(
                    "start-date-header-unconfirmed",
                    $"{Wording.Quote(dates.Header)} is read as the date on which the pension starts. "
                        + $"Confirm that with 'columns: {{ start_date: HEADER }}', or list it under 'ignore'.",
                    "columns",
                    "ignore"
                );
            }
        }
    }

    private void CheckStatus()
    {
        if (
            layout[MemberFields.Status] is { } column
            && !settings.Table.Columns.ContainsKey(MemberFields.Status.Name)
            && Phrase.Of(column.Header) is var header
            && header.Has(Concept.Pension)
            && !header.Has(Concept.Status)
        )
        {
            notes.Warn(
                "status-header-unconfirmed",
                $"{Wording.Quote(column.Header)} is read as the status, "
                    + "so each kind of pension in it is taken as in payment to that row's person. "
                    + "Confirm that with 'columns: { status: HEADER }'; if it lists future benefits too, "
                    + "list it under 'ignore'.",
                "columns",
                "ignore"
            );
        }
    }
}
