using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;
using Longevity.Actuarial.Schemes;
using Longevity.Formats;
using Longevity.Formats.Members;
using Longevity.Formats.Members.Headers;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Studies.Members;

/// <summary>Checks a scheme's terms against its whole member file, for what no single row shows.</summary>
internal sealed class SchemeChecks(MemberSheet sheet, SchemeTerms scheme, MemberTotals totals, RuleNotes findings)
{
    private const int MostDaysNamed = 3;
    private const double HighestWithdrawal = 0.4;
    private readonly MemberLayout layout = sheet.Layout;
    private readonly Notes notes = sheet.Notes;

    /// <param name="tranches">Those that the file has.</param>
    public void Run(IReadOnlyList<string> tranches)
    {
        CheckDeferment();
        CheckTranches(tranches);
        CheckSpouses();
        NameIncreaseDays();
        NameKeysNotNeeded();
        NameAbsentColumns();
    }

    private void CheckDeferment()
    {
        var start = layout[MemberFields.StartAge] ?? layout[MemberFields.StartDate];
        if (sheet.Has(MemberFields.Status))
            return;
        if (
            start is not null
            && totals.Has(MemberStatus.Deferred)
            && Field.Key(start.Header) is not ("startage" or "startdate")
        )
        {
            notes.Warn(
                "deferred-with-no-status",
                $"There is no status column, so everyone who has not reached {Wording.Quote(start.Header)} "
                    + "is taken as deferred, even if they retired early, and nobody as having left."
            );
        }
        if (
            !totals.Has(MemberStatus.Deferred)
            && sheet.Cells.Pensions.Find(pensions =>
                pensions.Tranche is null && Phrase.Of(pensions.Column.Header).Has(Concept.Deferment)
            )
                is { } deferred
        )
        {
            notes.Warn(
                "deferred-header-in-payment",
                $"{Wording.Quote(deferred.Column.Header)} is valued as in payment, "
                    + "since no status or start_age defers it. Set 'start_age' if it is deferred.",
                "start_age"
            );
        }
    }

    private void CheckTranches(IReadOnlyList<string> names)
    {
        var withoutTerms = names.Where(name => !scheme.Tranches.Keys.Any(key => Names.AreSame(key, name))).ToList();
        if (withoutTerms.Count > 0 && scheme.Tranches.Count > 0)
        {
            notes.Warn(
                "tranche-has-no-terms",
                $"'tranches' has no entry for {Wording.Quotes(withoutTerms)}, "
                    + "so the rows' and the valuation's own terms serve. Add one, even if it is empty.",
                "tranches"
            );
        }
        else if (withoutTerms.Count > 1 && !sheet.Has(MemberFields.Escalation))
        {
            notes.Warn(
                "tranches-rise-alike",
                $"The tranches {Wording.Quotes(withoutTerms)} all rise alike, "
                    + "since neither a column nor 'tranches' gives them terms of their own.",
                "tranches"
            );
        }

        foreach (var name in names)
        {
            var words = Phrase.Of(name);
            var terms = scheme.OfTranche(name);
            var mayEnd = words.Has(Concept.Temporary) && terms?.EndAge is null && !sheet.Has(MemberFields.EndAge);
            if (mayEnd || words.Has(Concept.Lump) || (words.Has(Concept.Spouse) && !sheet.Has(MemberFields.Status)))
            {
                notes.Warn(
                    "tranche-name-doubtful",
                    $"The tranche {Wording.Quote(name)} is valued as the person's own pension for life. "
                        + "If it is not, it needs an end_age, or the lump_sum or spouse_pension column."
                );
            }
        }
    }

    private void CheckSpouses()
    {
        var hasFractions =
            sheet.Has(MemberFields.SpouseFraction, MemberFields.SpousePension)
            || scheme.Tranches.Values.Any(terms => terms.SpouseFraction is not null);
        if (scheme.Spouses is { Fraction: null } and not { Married: null, AgeDifference: null } && !hasFractions)
        {
            notes.Warn(
                "no-spouse-pension",
                "No spouse's pension is valued: there is no spouse_fraction or spouse_pension column, "
                    + "and 'spouses' has no 'fraction'.",
                "spouses",
                "fraction"
            );
        }
        if (
            findings.Has(RuleFinding.SpouseAssumed)
            && !sheet.Has(MemberFields.SpouseAge, MemberFields.SpouseDateOfBirth)
        )
        {
            notes.Warn(
                "every-spouse-assumed",
                "There is no spouse_age or spouse_date_of_birth column, so every spouse is assumed from 'spouses'.",
                "spouses"
            );
        }
    }

    private void NameIncreaseDays()
    {
        var ofStudy = scheme.Tranches.Values.Prepend(scheme.Usual).Select(terms => terms.IncreaseDay);
        var days = ofStudy
            .Concat(sheet.Cells.IncreaseDays ?? [])
            .OfType<IncreaseDay>()
            .Distinct()
            .Take(MostDaysNamed + 1)
            .ToList();
        if (!findings.Has(RuleFinding.RisesOnItsOwnDay))
            return;
        var waits = days.ConvertAll(day =>
            $"{day}, after {Wording.Count(day.MonthsAfter(sheet.Settings.Date), "month")}"
        );
        var when =
            days.Count > MostDaysNamed ? "each row's own day, to the nearest month" : string.Join("; or ", waits);
        notes.Assume("first-rise", $"The first rise is a whole year's, and falls on {when}.");
    }

    private void NameKeysNotNeeded()
    {
        var hasDeferred = totals.Has(MemberStatus.Deferred) || totals.Has(MemberStatus.Active);
        (string Key, bool IsIdle)[] keys =
        [
            ("start_age", scheme.Usual.StartAge is not null && !hasDeferred),
            ("revaluation", scheme.Usual.Revaluation is not null && !hasDeferred),
            ("spouses.fraction", scheme.Spouses.Fraction > 0 && !findings.Has(RuleFinding.UsualSpouseFraction)),
            ("spouses.married", scheme.Spouses.Married is not null && !findings.Has(RuleFinding.SpouseAssumed)),
            (
                "spouses.age_difference",
                scheme.Spouses.AgeDifference is not null
                    && !findings.Has(RuleFinding.SpouseAssumed)
                    && !findings.Has(RuleFinding.SpouseAgeAssumed)
            ),
            ("spouses.before_start", scheme.Spouses.BeforeStart == false && !hasDeferred),
            (
                "spouses.pensioners_commuted",
                scheme.Spouses.PensionersCommuted == true
                    && !(scheme.HasCommutation && totals.Has(MemberStatus.Pensioner))
            ),
            ("increase_date", scheme.Usual.IncreaseDay is not null && !findings.Has(RuleFinding.RisesOnItsOwnDay)),
            (
                "commutation",
                scheme.Usual.Commutation is { Share: > 0 }
                    && !findings.Has(RuleFinding.Commuted)
                    && scheme.Spouses.PensionersCommuted != true
            ),
            ("children_until", scheme.ChildrenUntil is not null && !totals.Has(MemberStatus.Child)),
        ];
        if (keys.Where(key => key.IsIdle).Select(key => key.Key).ToList() is [_, ..] idle)
            notes.Assume("keys-not-needed", $"No row needs {Wording.Quotes(idle)}, which the study gives.");
        if (scheme.Actives?.Withdrawal.Max() is > HighestWithdrawal and var highest)
        {
            notes.Warn(
                "withdrawal-implausible",
                $"Up to {highest:0%} of active members leave in a year. If the rates are in per cent, write each with its % sign.",
                "withdrawal"
            );
        }
        if (scheme.Actives is not null && !totals.Has(MemberStatus.Active))
        {
            notes.Warn(
                "actives-not-used",
                "'actives' is not used, since no row has the status active.",
                "actives",
                "statuses"
            );
        }
        if (scheme.ChildrenUntil is not null && !sheet.Has(MemberFields.Status))
        {
            notes.Warn(
                "children-until-not-used",
                "'children_until' is not used, since there is no status column to say who is a child.",
                "children_until"
            );
        }
    }

    private void NameAbsentColumns()
    {
        (Field[] Fields, string Consequence)[] optional =
        [
            ([MemberFields.Id], "each row is a person"),
            ([MemberFields.Status], "nobody has left"),
            (
                [MemberFields.DateOfDeath, MemberFields.Dead],
                sheet.Has(MemberFields.Status) ? "only the status says who has died" : "everyone is alive"
            ),
            (
                [MemberFields.StartAge, MemberFields.StartDate],
                scheme.Usual.StartAge is null ? "only a tranche can defer a pension" : "taken from the study"
            ),
            ([MemberFields.EndAge], "only children's and tranches' pensions end"),
            ([MemberFields.Escalation], "taken from the study"),
            ([MemberFields.Revaluation], "taken from the study, or else the escalation"),
            (
                [MemberFields.Frequency],
                $"pensions are paid {(scheme.Frequency == 1 ? "once" : $"{scheme.Frequency} times")} a year"
            ),
            (
                [MemberFields.SpouseFraction, MemberFields.SpousePension],
                scheme.Spouses.Fraction > 0 ? "taken from the study" : "no spouse's pension"
            ),
            ([MemberFields.LumpSum], "none"),
            ([MemberFields.Guarantee], "none"),
            ([MemberFields.Rating], "100%"),
        ];
        var absent = optional
            .Where(one => !sheet.Has(one.Fields))
            .Select(one => $"{one.Fields[0].Name} ({one.Consequence})")
            .ToList();
        if (absent.Count > 0)
            notes.Assume("columns-absent", $"There is no column for {Wording.List(absent, "or")}.");
    }
}
