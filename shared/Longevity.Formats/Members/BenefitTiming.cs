using Longevity.Actuarial.Funds;
using Longevity.Formats.Members.Headers;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>
/// Decides when each benefit starts and ends. A row's own value wins over its tranche's, and that over the valuation's.
/// </summary>
internal sealed class BenefitTiming(MemberLayout layout, MemberCells cells, MemberSettings settings, Notes notes)
{
    private const double YoungForAPensioner = 50,
        EarliestStart = 40,
        Adult = 18,
        OldestChild = 25;
    private readonly Table table = layout.Table;
    private readonly bool isNormalDate =
        layout[MemberFields.StartDate] is { } dates && Phrase.Of(dates.Header).Has(Concept.Normal);

    private readonly Note youngInPayment = notes.Warning(
        $"Some members under {YoungForAPensioner} are valued as in payment for life, "
            + "with no status to say so. "
            + "If they are deferred or children, give a status column, or a start_age or end_age."
    );

    private readonly Note youngPensioner = notes.Warning(
        $"Some pensioners or dependants under {OldestChild} are paid for life. "
            + "If they are children, give them that status or an end_age."
    );

    private readonly Note deferredByKey = notes.Warning(
        "Some rows have neither a status nor a start age, and are taken as deferred since they are under "
            + "the study's 'start_age'."
    );
    private readonly Note startsDiffer = notes.Warning(
        "The start_age and the start_date of some rows are more than a year apart. "
            + "The age is used, unless the date is past and there is no status."
    );
    private readonly Note startedYoung = notes.Warning(
        $"Some active or deferred members under {YoungForAPensioner + 5} are past their start age, "
            + "and are paid from the valuation date. Check the start ages."
    );
    private readonly Note tooEarly = notes.Warning(
        $"{Wording.Quote(layout[MemberFields.StartAge]?.Header)} is read as the age at which the pension "
            + $"starts, and some are under {EarliestStart}. If it is the age at joining, list it under 'ignore'."
    );

    private readonly Note ended = notes.Warning(
        "Some benefits end before they start or have already ended, and are valued at nothing. "
            + "Check their end_age, or 'children_until'."
    );
    private readonly Note startToCome = notes.Warning(
        "Some pensioners' start date, or their tranche's start age, is still to come, "
            + "or they are young for an early retirement. "
            + "They are paid from today; a benefit that has not started needs the status deferred."
    );

    private readonly Note retiredEarly = notes.Assumption(
        "Pensioners who are under their start age have retired early, and are in payment."
    );
    private readonly Note late = notes.Assumption(
        "Active or deferred members who are past their start age are paid from the valuation date, "
            + "with no late-retirement increase and no arrears."
    );
    private readonly Note active = notes.Assumption(
        "Active members are valued as deferred, on the pension accrued so far, "
            + "with no future service and no salary growth beyond the revaluation."
    );

    /// <summary>The age from which the benefit is paid, which may be past; 0 for one in payment.</summary>
    public double StartAge(int row, double age, MemberStatus? status, BenefitTerms? tranche)
    {
        if (status?.IsInPayment() == true)
        {
            CheckInPayment(row, age, status.Value, tranche);
            return 0;
        }

        var own = OwnStartAge(row, age, status);
        var start = own ?? tranche?.StartAge ?? settings.Terms.StartAge;
        if (status is null)
        {
            deferredByKey.AddIf(own is null && start > age, row);
            return start ?? 0;
        }

        // A cell that has a value but gave none has been refused already.
        if (start is null && !IsRefused(MemberFields.StartAge, cells.StartAges, row))
        {
            table.Refuse(
                row,
                "this active or deferred member has no start_age. "
                    + "Add 'start_age' to the valuation or the tranche, or name the file's column with 'columns: "
                    + "{ start_age: HEADER }'."
            );
        }

        active.AddIf(status == MemberStatus.Active, row);
        (age < YoungForAPensioner + 5 ? startedYoung : late).AddIf(start < age, row);
        return start ?? 0;
    }

    /// <summary>Null for a benefit for life.</summary>
    public double? EndAge(int row, double age, double startAge, MemberStatus? status, BenefitTerms? tranche)
    {
        var end = MemberCells.At(cells.EndAges, row) is > 0 and var own ? own : tranche?.EndAge;
        if (status == MemberStatus.Child && (end ??= settings.ChildrenUntil) is null)
        {
            table.Refuse(
                row,
                "this child's pension has no end_age. "
                    + "Add 'children_until' to the valuation, with the age at which the scheme's rules end it."
            );
        }
        ended.AddIf(end <= Math.Max(age, startAge), row);
        if (end is null && startAge <= age)
        {
            youngInPayment.AddIf(status is null && age < YoungForAPensioner, row);
            youngPensioner.AddIf(status is MemberStatus.Pensioner or MemberStatus.Dependant && age < OldestChild, row);
        }

        return end;
    }

    // An early retirement explains a start age that is still to come, but not at any age, and not an actual date of
    // starting.
    private void CheckInPayment(int row, double age, MemberStatus status, BenefitTerms? tranche)
    {
        if (status != MemberStatus.Pensioner)
            return;
        var byDate = AgeAtStartDate(row, age);
        var isEarly = MemberCells.At(cells.StartAges, row) > age || byDate > age;
        var isDoubtful =
            (isEarly && age < YoungForAPensioner) || (byDate > age + 0.1 && !isNormalDate) || tranche?.StartAge > age;
        (isDoubtful ? startToCome : retiredEarly).AddIf(isDoubtful || isEarly, row);
    }

    private double? AgeAtStartDate(int row, double age) =>
        MemberCells.At(cells.AgesAtStartDate, row) + (double.IsNaN(cells.Ages[row]) ? age : 0);

    private bool IsRefused(Field field, double[]? values, int row) =>
        layout[field]?.IsMissing(row) == false && MemberCells.At(values, row) is null;

    // Systems write 0 for no start age.
    private double? OwnStartAge(int row, double age, MemberStatus? status)
    {
        var byAge =
            MemberCells.At(cells.StartAges, row) is { } given && (given > 0 || status is null) ? given : (double?)null;
        tooEarly.AddIf(byAge is > 0 and < EarliestStart, row);
        if (AgeAtStartDate(row, age) is not { } dated)
            return byAge;
        if (Math.Abs(dated - byAge ?? 0) > 1 && Math.Max(dated, byAge ?? 0) > age)
            startsDiffer.Add(row);
        var hasRetired = status is null && dated <= age && dated >= EarliestStart;
        if (byAge is not null && !hasRetired)
            return byAge;
        if (dated > Limits.MemberAge || (dated < EarliestStart && (status is not null || dated > age) && age >= Adult))
        {
            layout[MemberFields.StartDate]
                ?.Refuse(
                    row,
                    $"would start the pension before age {EarliestStart} or after {Limits.MemberAge}. "
                        + "If the column is not the date on which payment starts, "
                        + "list it under 'ignore' and give a start_age."
                );
        }

        return Math.Clamp(dated, 0, Limits.MemberAge);
    }
}
