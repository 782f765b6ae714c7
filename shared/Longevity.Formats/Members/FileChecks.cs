using Longevity.Actuarial.Funds;
using Longevity.Formats.Members.Headers;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>Checks on a member file as a whole, for what no header and no single row shows.</summary>
internal sealed class FileChecks(MemberLayout layout, MemberCells cells, MemberSettings settings, Notes notes)
{
    public void Run(MemberTotals totals, BenefitReader benefits)
    {
        CheckDates();
        CheckPeriod();
        CheckStart(totals);
        CheckStatus();
        CheckTranches(benefits.Tranches.All);
        CheckSpouses(benefits.Spouses);
        NameKeysNotNeeded(totals, benefits.Spouses);
        NameAbsentColumns();
    }

    private bool Has(params Field[] fields) => fields.Any(field => layout[field] is not null);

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
                "A title or header has the date "
                    + $"{Wording.List([.. Readings(other).Select(date => $"{date:yyyy-MM-dd}")], "or")}, "
                    + $"and the valuation date is {settings.Date:yyyy-MM-dd}. "
                    + "Amounts and statuses are taken as they stand at the valuation date, with nothing rolled forward."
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
                $"{readAsYearly}, not as an amount for each payment of {Wording.Quote(column.Header)}. {Remedy}"
            );
        }
        else if (titles.SelectMany(title => title.Periods).FirstOrDefault(period => period.InAYear > 1) is { } period)
        {
            notes.Warn($"{readAsYearly}, though a title speaks of a {period.Name}. {Remedy}");
        }
        else
        {
            notes.Assume($"{readAsYearly}.");
        }
    }

    private void CheckStart(MemberTotals totals)
    {
        var start = layout[MemberFields.StartAge] ?? layout[MemberFields.StartDate];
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
                    $"{Wording.Quote(dates.Header)} is read as the date on which the pension starts. "
                        + $"Confirm that with 'columns: {{ start_date: HEADER }}', or list it under 'ignore'."
                );
            }
        }

        if (Has(MemberFields.Status))
            return;
        if (
            start is not null
            && totals.Has(MemberStatus.Deferred)
            && Field.Key(start.Header) is not ("startage" or "startdate")
        )
        {
            notes.Warn(
                $"There is no status column, so everyone who has not reached {Wording.Quote(start.Header)} "
                    + "is taken as deferred, even if they retired early, and nobody as having left."
            );
        }
        if (
            !totals.Has(MemberStatus.Deferred)
            && cells.Pensions.Find(pensions =>
                pensions.Tranche is null && Phrase.Of(pensions.Column.Header).Has(Concept.Deferment)
            )
                is { } deferred
        )
        {
            notes.Warn(
                $"{Wording.Quote(deferred.Column.Header)} is valued as in payment, "
                    + "since no status or start_age defers it. Set 'start_age' if it is deferred."
            );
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
                $"{Wording.Quote(column.Header)} is read as the status, "
                    + "so each kind of pension in it is taken as in payment to that row's person. "
                    + "Confirm that with 'columns: { status: HEADER }'; if it lists future benefits too, "
                    + "list it under 'ignore'."
            );
        }
    }

    private void CheckTranches(IReadOnlyList<string> names)
    {
        var withoutTerms = names.Where(name => !settings.Tranches.Keys.Any(key => Names.AreSame(key, name))).ToList();
        if (withoutTerms.Count > 0 && settings.Tranches.Count > 0)
        {
            notes.Warn(
                $"'tranches' has no entry for {Wording.Quotes(withoutTerms)}, "
                    + "so the rows' and the valuation's own terms serve. Add one, even if it is empty."
            );
        }
        else if (withoutTerms.Count > 1 && !Has(MemberFields.Escalation))
        {
            notes.Warn(
                $"The tranches {Wording.Quotes(withoutTerms)} all rise alike, "
                    + "since neither a column nor 'tranches' gives them terms of their own."
            );
        }

        foreach (var name in names)
        {
            var words = Phrase.Of(name);
            var terms = settings.Tranches.FirstOrDefault(pair => Names.AreSame(pair.Key, name)).Value;
            var mayEnd = words.Has(Concept.Temporary) && terms?.EndAge is null && !Has(MemberFields.EndAge);
            if (mayEnd || words.Has(Concept.Lump) || (words.Has(Concept.Spouse) && !Has(MemberFields.Status)))
            {
                notes.Warn(
                    $"The tranche {Wording.Quote(name)} is valued as the person's own pension for life. "
                        + "If it is not, it needs an end_age, or the lump_sum or spouse_pension column."
                );
            }
        }
    }

    private void CheckSpouses(SpouseBenefits spouses)
    {
        var hasFractions =
            Has(MemberFields.SpouseFraction, MemberFields.SpousePension)
            || settings.Tranches.Values.Any(terms => terms.SpouseFraction is not null);
        if (settings.Spouses is { Fraction: null } and not { Married: null, AgeDifference: null } && !hasFractions)
        {
            notes.Warn(
                "No spouse's pension is valued: there is no spouse_fraction or spouse_pension column, "
                    + "and 'spouses' has no 'fraction'."
            );
        }
        if (spouses.HasAssumedAny && !Has(MemberFields.SpouseAge, MemberFields.SpouseDateOfBirth))
        {
            notes.Warn(
                "There is no spouse_age or spouse_date_of_birth column, so every spouse is assumed from 'spouses'."
            );
        }
    }

    private void NameKeysNotNeeded(MemberTotals totals, SpouseBenefits spouses)
    {
        var hasDeferred = totals.Has(MemberStatus.Deferred) || totals.Has(MemberStatus.Active);
        (string Key, bool IsIdle)[] keys =
        [
            ("start_age", settings.Terms.StartAge is not null && !hasDeferred),
            ("revaluation", settings.Terms.Revaluation is not null && !hasDeferred),
            ("spouses.fraction", settings.Spouses.Fraction > 0 && !spouses.HasUsedFraction),
            ("spouses.married", settings.Spouses.Married is not null && !spouses.HasAssumedAny),
            ("spouses.age_difference", settings.Spouses.AgeDifference is not null && !spouses.HasAssumedAny),
            ("children_until", settings.ChildrenUntil is not null && !totals.Has(MemberStatus.Child)),
        ];
        if (keys.Where(key => key.IsIdle).Select(key => key.Key).ToList() is [_, ..] idle)
            notes.Assume($"No row needs {Wording.Quotes(idle)}, which the study gives.");
        if (settings.ChildrenUntil is not null && !Has(MemberFields.Status))
            notes.Warn("'children_until' is not used, since there is no status column to say who is a child.");
    }

    private void NameAbsentColumns()
    {
        (Field[] Fields, string Consequence)[] optional =
        [
            ([MemberFields.Id], "each row is a person"),
            ([MemberFields.Status], "nobody has left"),
            (
                [MemberFields.DateOfDeath, MemberFields.Dead],
                Has(MemberFields.Status) ? "only the status says who has died" : "everyone is alive"
            ),
            (
                [MemberFields.StartAge, MemberFields.StartDate],
                settings.Terms.StartAge is null ? "only a tranche can defer a pension" : "the study's serves"
            ),
            ([MemberFields.EndAge], "only children's and tranches' pensions end"),
            ([MemberFields.Escalation], "the study's serves"),
            ([MemberFields.Revaluation], "the study's or the escalation serves"),
            (
                [MemberFields.Frequency],
                $"pensions are paid {(settings.Frequency == 1 ? "once" : $"{settings.Frequency} times")} a year"
            ),
            (
                [MemberFields.SpouseFraction, MemberFields.SpousePension],
                settings.Spouses.Fraction > 0 ? "the study's serves" : "no spouse's pension"
            ),
            ([MemberFields.LumpSum], "none"),
            ([MemberFields.Guarantee], "none"),
            ([MemberFields.Rating], "100%"),
        ];
        var absent = optional
            .Where(one => !Has(one.Fields))
            .Select(one => $"{one.Fields[0].Name} ({one.Consequence})")
            .ToList();
        if (absent.Count > 0)
            notes.Assume($"There is no column for {Wording.List(absent, "or")}.");
    }
}
