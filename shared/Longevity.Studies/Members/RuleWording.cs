using Longevity.Actuarial.Schemes;
using Longevity.Formats;
using Longevity.Formats.Members;
using Longevity.Formats.Members.Words;

namespace Longevity.Studies.Members;

/// <summary>What a user is told of each finding of the scheme's rules.</summary>
internal sealed class RuleWording(MemberSheet sheet, SchemeTerms scheme)
{
    private readonly Notes notes = sheet.Notes;

    /// <summary>Null for a finding that is a refusal, or that needs no message.</summary>
    public Note? NoteOf(RuleFinding finding) =>
        finding switch
        {
            RuleFinding.YoungInPaymentWithNoStatus => notes.Warning(
                "young-in-payment-with-no-status",
                $"Some members under {TimingRules.YoungForAPensioner} are valued as in payment for life, "
                    + "with no status to say so. "
                    + "If they are deferred or children, give a status column, or a start_age or end_age."
            ),
            RuleFinding.YoungPensionerForLife => notes.Warning(
                "young-pensioner-for-life",
                $"Some pensioners or dependants under {TimingRules.OldestChild} are paid for life. "
                    + "If they are children, give them that status or an end_age."
            ),
            RuleFinding.DeferredByUsualStartAge => notes.Warning(
                "deferred-by-usual-start-age",
                "Some rows have neither a status nor a start age, and are taken as deferred since they are under "
                    + "the study's 'start_age'.",
                "start_age"
            ),
            RuleFinding.StartAgeAndDateDiffer => notes.Warning(
                "start-age-and-date-differ",
                "The start_age and the start_date of some rows are more than a year apart. "
                    + "The age is used, unless the date is past and there is no status."
            ),
            RuleFinding.YoungAndPastStartAge => notes.Warning(
                "young-and-past-start-age",
                $"Some active or deferred members under {TimingRules.YoungForLateRetirement} are past their start age, "
                    + "and are paid from the valuation date. Check the start ages."
            ),
            RuleFinding.StartAgeTooEarly => notes.Warning(
                "start-age-too-early",
                $"{Wording.Quote(sheet.Layout[MemberFields.StartAge]?.Header)} is read as the age at which the pension "
                    + $"starts, and some are under {TimingRules.EarliestStart}. If it is the age at joining, list it under 'ignore'.",
                "ignore"
            ),
            RuleFinding.AlreadyEnded => notes.Warning(
                "already-ended",
                "Some benefits end before they start or have already ended, and are valued at nothing. "
                    + "Check their end_age, or 'children_until'.",
                "children_until"
            ),
            RuleFinding.PensionersStartIsToCome => notes.Warning(
                "pensioners-start-is-to-come",
                "Some pensioners' start date, or their tranche's start age, is still to come, "
                    + "or they are young for an early retirement. "
                    + "They are paid from today; a benefit that has not started needs the status deferred."
            ),
            RuleFinding.RetiredEarly => notes.Assumption(
                "retired-early",
                "Pensioners who are under their start age have retired early, and are in payment."
            ),
            RuleFinding.PastStartAge => notes.Assumption(
                "past-start-age",
                "Active or deferred members who are past their start age are paid from the valuation date, "
                    + "with no late-retirement increase and no arrears."
            ),
            RuleFinding.ActiveValuedAsDeferred => notes.Assumption(
                "active-valued-as-deferred",
                "Active members are valued as deferred, on the pension accrued so far, "
                    + "with no future service and no salary growth beyond the revaluation. 'actives' gives them terms of their own.",
                "actives"
            ),
            RuleFinding.ActiveProjected => notes.Assumption(
                "actives-projected",
                "Active members are valued on their past service, with salary growth while they stay"
                    + (scheme.Actives?.Withdrawal.Any(rate => rate > 0) == true ? "" : ", and nobody leaves")
                    + ". Early and ill-health retirement, and lump sums on death in service, are left out."
            ),
            RuleFinding.PensionFromService => notes.Assumption(
                "pension-from-service",
                "An active member with no pension has accrual × service × salary"
                    + (
                        sheet.Layout.TrancheColumns.Count > 1
                            ? $", in the tranche {Wording.Quote(scheme.AccruingTranche)}."
                            : "."
                    )
            ),
            RuleFinding.PensionAndServiceDiffer => notes.Warning(
                "pension-and-service-differ",
                "Some active members' pensions are over a quarter away from accrual × service × salary, and the pension is used. "
                    + "If it is projected to retirement, or only a part such as a GMP, give the whole accrued pension, or empty it."
            ),
            RuleFinding.ServiceRepeated => notes.Warning(
                "service-repeated",
                "Some active members have the same service on several rows, and each row earns a pension for it. "
                    + "If it is the person's total, give each row only its own years."
            ),
            RuleFinding.ActiveWithNoPension => notes.Warning(
                "active-with-no-pension",
                "Some active members have a pension of 0, and are valued at nothing. 'actives' works it out from salary and service.",
                "actives"
            ),
            RuleFinding.NoServiceCost => notes.Warning(
                "no-service-cost",
                "Some active members have no salary or no accrual, so the service cost leaves them out. "
                    + "Give a salary column, and an 'accrual' under 'actives'.",
                "accrual"
            ),
            RuleFinding.ServiceCostOnce => notes.Assumption(
                "service-cost-once",
                "A person with several benefits earns the coming year's pension once: in the one for life that 'tranches' lists last, or else on the last row."
            ),
            RuleFinding.Commuted => notes.Assumption(
                "commuted",
                "Pensions that are not yet in payment are partly exchanged for cash at their start. Spouses' pensions stay whole."
            ),
            RuleFinding.TemporaryNotCommuted => notes.Assumption(
                "temporary-not-commuted",
                "A pension with an end_age is not commuted, unless its tranche has a 'commutation' of its own.",
                "commutation"
            ),
            RuleFinding.CommutedBesideLumpSum => notes.Warning(
                "commuted-beside-lump-sum",
                "Some members have a lump_sum and commute too, and get both. If the lump sum is their commutation, keep only one."
            ),
            RuleFinding.UnmarriedWithSpouse => notes.Warning(
                "unmarried-with-spouse",
                "Some people have a spouse's age, though they are said to have no spouse. No spouse's pension is valued."
            ),
            RuleFinding.MarriedWithNoPension => notes.Warning(
                "married-with-no-pension",
                "Some people are said to have a spouse, and have no spouse_fraction or spouse_pension, so no spouse's pension "
                    + "is valued. Set 'spouses: { fraction: … }', or write 0.",
                "spouses"
            ),
            RuleFinding.SpouseAgeAssumed => notes.Assumption(
                "spouse-age-assumed",
                "Where there is said to be a spouse, and no age is given, the man is "
                    + $"{scheme.Spouses.AgeDifference:0.##} years older than the woman."
            ),
            RuleFinding.LumpSumTakenAsPaid => notes.Warning(
                "lump-sum-taken-as-paid",
                "Some rows have a lump sum and no status, and are past their start age or have none. "
                    + "It is taken as paid already."
            ),
            RuleFinding.LumpSumRepeated => notes.Warning(
                "lump-sum-repeated",
                "Some people have the same lump sum on several rows, and the amounts are added. "
                    + "If it is the person's total, keep it on one row."
            ),
            RuleFinding.LumpSumOfPensioner => notes.Assumption(
                "lump-sum-of-pensioner",
                "The lump sums of people in payment have been paid already, and are not valued."
            ),
            RuleFinding.NoEscalation => notes.Assumption(
                "no-escalation",
                "Benefits with no escalation in the file or the study do not rise in payment."
            ),
            RuleFinding.RevaluedByEscalation => notes.Assumption(
                "revalued-by-escalation",
                "Deferred benefits with no revaluation in the file or the study rise by their escalation until they start."
            ),
            RuleFinding.GuaranteeStillToRun => Guarantee(),
            RuleFinding.MixedStatuses => notes.Warning(
                "mixed-statuses",
                "Some people have rows with different statuses, and all are added as that person's own benefits. "
                    + "Check that they are not a history of one benefit, or a spouse's future pension."
            ),
            RuleFinding.RowsNotToldApart => notes.Warning(
                "rows-not-told-apart",
                "Some people have several rows that no tranche tells apart, and all are added. "
                    + "If they are separate benefits, give each a tranche."
            ),
            RuleFinding.DashTakenAsEmpty => notes.Warning(
                "dash-taken-as-empty",
                "A dash for a rise or a spouse's pension is read as no value, so the study's value is used. If it means none, write 0."
            ),
            RuleFinding.SpousePensionAndFractionDiffer => notes.Warning(
                "spouse-pension-and-fraction-differ",
                "The spouse_pension of some rows is not their spouse_fraction of the pension. The amount is used."
            ),
            RuleFinding.OnlySpousePension => notes.Warning(
                "only-spouse-pension",
                "Some rows have a spouse's pension and none of their own. "
                    + "It is valued as paid to their spouse after their death; if it is in payment to them, "
                    + "it belongs in the pension column."
            ),
            RuleFinding.SurvivorHasSpousePension => notes.Warning(
                "survivor-has-spouse-pension",
                "Some dependants or children have a spouse's pension of their own, which is valued. "
                    + "If it is only the member's rule repeated, empty it on their rows."
            ),
            RuleFinding.SpouseWithNoPension => notes.Warning(
                "spouse-with-no-pension",
                "Some people have a spouse's age but no spouse_fraction or spouse_pension, "
                    + "so no spouse's pension is valued. Set 'spouses: { fraction: … }', or write 0.",
                "spouses"
            ),
            RuleFinding.SpousePensionRepeated => notes.Warning(
                "spouse-pension-repeated",
                "Some people have the same spouse_pension on several rows, and the amounts are added. "
                    + "If it is the person's total, keep it on one row and write 0 on the others."
            ),
            RuleFinding.SpousePensionOnSomeRows => notes.Warning(
                "spouse-pension-on-some-rows",
                "Some people have a spouse's share or amount on only some of their rows. "
                    + "It serves that row alone, and the others take the study's, or none. Fill them in, with 0 for none."
            ),
            RuleFinding.SpousePensionEnds => notes.Assumption(
                "spouse-pension-ends",
                "Where a benefit has an end_age and a spouse's pension, "
                    + "the spouse's ends when the member would have reached that age."
            ),
            RuleFinding.SpouseAssumed => notes.Assumption(
                "spouse-assumed",
                "Where no spouse is recorded, one exists with a probability of "
                    + $"{(scheme.Spouses.Married ?? 1) * 100:0.##}%, and the man is "
                    + $"{scheme.Spouses.AgeDifference:0.##} years older than the woman."
            ),
            _ => null,
        };

    private Note Guarantee()
    {
        var field = MemberFields.Guarantee;
        return
            sheet.Layout[field] is { } column
            && column.Header != field.Name
            && !sheet.Settings.Table.Columns.ContainsKey(field.Name)
            ? notes.Warning(
                "guarantee-header-unconfirmed",
                $"{Wording.Quote(column.Header)} is read as the guarantee that is still to run, "
                    + "not its length at retirement. "
                    + "Confirm that with 'columns: { guarantee: HEADER }', or shorten it.",
                "columns"
            )
            : notes.Assumption(
                "guarantee-still-to-run",
                "A guarantee is the time that is still to run, not its length at retirement."
            );
    }
}
