using Longevity.Actuarial;
using Longevity.Actuarial.Changes;
using Longevity.Actuarial.Funds;
using Longevity.Formats;
using Longevity.Studies.Changes;
using Longevity.Studies.Exhibits;

namespace Longevity.Engine.Changing;

/// <summary>Says where a line of an analysis of change may be a fault of the data or a convention, and not experience.</summary>
internal sealed class ChangeRemarks(ChangeSpec spec, ChangeFacts facts, EarlierMembers before, ChangeResult result)
{
    // When this many events are expected, none at all has a chance of 5%.
    private const double EnoughToMiss = 3;

    // When this many deaths are expected, none at all has a chance of about 1%.
    private const double DeathsHardToMiss = 4.5;
    private const double FarFromExpected = 0.1,
        Unbelievable = 0.001;

    // The share of the liability, for each year, that spouses and rounded ages can usually account for.
    private const double Unexplained = 0.01;

    /// <summary>Whether the deaths could have left the new dependants and children that the later file has.</summary>
    public static bool DependantsFit(ChangeFacts facts, EarlierMembers before)
    {
        const int MostChildren = 3;
        var adults = New(facts, MemberStatus.Dependant);
        var areFew = before.Spouses >= EnoughToMiss && adults <= (before.Spouses - EnoughToMiss) / 2;
        var areMany = adults > Math.Min(before.Deaths, before.Spouses + (3 * Math.Sqrt(before.Spouses)));
        return !areFew && !areMany && New(facts, MemberStatus.Child) <= MostChildren * before.Deaths;
    }

    public IEnumerable<Diagnostic> All()
    {
        Notice?[] warnings =
        [
            NobodyDied(),
            TooManyAbsent(),
            OddDependants(),
            LargeRemainder(),
            OutOfStep(),
            PaymentsDiffer(),
        ];
        return warnings
            .OfType<Notice>()
            .Select(notice => Diagnostic.Warning(spec.Place.Subject, notice))
            .Concat(Guarantees().Select(notice => Diagnostic.Assumption(spec.Place.Subject, notice)));
    }

    private static int New(ChangeFacts facts, MemberStatus status) =>
        facts.Table.GetValueOrDefault(Reconciliation.New)?.GetValueOrDefault(status.Name()) ?? 0;

    private Notice? NobodyDied() =>
        result is { ActualDeaths: 0, ExpectedDeaths: >= DeathsHardToMiss }
            ? new(
                "nobody-died",
                $"Nobody died, though {result.ExpectedDeaths:N1} deaths were expected. "
                    + "Check the date of the later extract, and state it with 'as_at'. "
                    + "If deaths were simply taken out of it, 'missing' should be dead.",
                "as_at",
                "missing"
            )
            : null;

    private Notice? TooManyAbsent() =>
        spec.Missing == MemberStatus.Dead
        && 2 * facts.Absent > result.ActualDeaths
        && result.ActualDeaths > result.ExpectedDeaths
        && result.DeathsPValues?.Lives < Unbelievable
            ? new(
                "too-many-taken-as-dead",
                $"{facts.Absent:N0} of the {result.ActualDeaths:N0} deaths are people who are no longer in the "
                    + $"file, and only {result.ExpectedDeaths:N1} deaths were expected. "
                    + "If some of them left, give each a row with that status, or the gain from deaths is overstated.",
                "missing"
            )
            : null;

    private Notice? OddDependants()
    {
        if (!facts.FollowsPeople || DependantsFit(facts, before))
            return null;
        var found =
            $"The {Wording.Count(before.Deaths, "death")} should have left {before.Spouses:N1} spouses, with "
            + $"pensions worth {Figures.Money(before.SpousesValue)}. "
            + $"The later file has {New(facts, MemberStatus.Dependant) + New(facts, MemberStatus.Child):N0} new "
            + $"dependants and children, worth {Figures.Money(result.NewDependants ?? 0)}. "
            + "The difference is in the line for deaths.";
        return New(facts, MemberStatus.Dependant) < before.Spouses
            ? new(
                "few-new-dependants",
                $"{found} Check that spouses are in the file, with the status dependant; "
                    + "with any other they count as joiners."
            )
            : new(
                "many-new-dependants",
                $"{found} If some came with a transfer, they are really joiners. "
                    + "If not, the earlier valuation left out spouses' pensions.",
                "spouses"
            );
    }

    private Notice? LargeRemainder() =>
        facts.KeysOutOfStep.Count == 0
        && result.AmountsByCause is { Other: var other }
        && Math.Abs(other) > Unexplained * Math.Max(result.Months / 12.0, 1) * result.Expected
            ? new(
                "large-other-differences",
                $"{Figures.Money(other)} of the amounts, or {Figures.Share(Math.Abs(other), result.Expected)} "
                    + "of the liability, is not explained by changed pensions. "
                    + "Check that the later file has the same columns, that its ages and guarantees were "
                    + "brought up to date, and whether its spouses or ratings changed."
            )
            : null;

    private Notice? OutOfStep()
    {
        if (facts.KeysOutOfStep.Count == 0)
            return null;
        var what = facts.KeysOutOfStep.Select(key => key == "frequency" ? "periods of payment" : "yearly rises");
        var where = result.AmountsByCause is { } causes
            ? $"the other differences under amounts, which come to {Figures.Money(causes.Other)}"
            : "the members' experience";
        return new(
            "periods-start-again",
            $"Each valuation counts its {Wording.List([.. what])} from its own date, so the two are out of "
                + "step. That is no real gain or loss, "
                + $"and it is among {where}. State the scheme's real {Wording.Quotes(facts.KeysOutOfStep)} in both.",
            facts.KeysOutOfStep
        );
    }

    private Notice? PaymentsDiffer() =>
        result.PaidLessExpected is { } excess && Math.Abs(excess) > FarFromExpected * result.ExpectedBenefits()
            ? new(
                "paid-far-from-expected",
                $"'paid' is {Figures.Money(spec.Paid ?? 0)}, and benefits of "
                    + $"{Figures.Money(result.ExpectedBenefits())} were expected. "
                    + "Unless transfers or lump sums explain that, "
                    + "check that it is for the same period, and that the member file's pensions are read as "
                    + "yearly amounts.",
                "paid"
            )
            : null;

    private IEnumerable<Notice> Guarantees()
    {
        if (before.Guarantees > 1e-6 * result.Expected)
        {
            yield return new(
                "guarantees-after-death",
                $"Guaranteed payments worth {Figures.Money(before.Guarantees)} were expected to follow the period's deaths. "
                    + "They count as a gain from deaths, unless the later file has them as new dependants."
            );
        }
    }
}
