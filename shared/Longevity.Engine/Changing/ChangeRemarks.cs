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
    private const double FarFromExpected = 0.1,
        Unbelievable = 0.001;

    public IEnumerable<Diagnostic> All()
    {
        Notice?[] warnings = [NobodyDied(), TooManyAbsent(), FewDependants(), OutOfStep(), PaymentsDiffer()];
        return warnings
            .OfType<Notice>()
            .Select(notice => Diagnostic.Warning(spec.Place.Subject, notice))
            .Concat(Guarantees().Select(notice => Diagnostic.Assumption(spec.Place.Subject, notice)));
    }

    private Notice? NobodyDied() =>
        result is { ActualDeaths: 0, ExpectedDeaths: >= 2 * EnoughToMiss }
            ? new(
                "nobody-died",
                $"Nobody died, though {result.ExpectedDeaths:N1} deaths were expected. If the later file is an old extract, give it 'as_at'. "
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
                $"{facts.Absent:N0} of the {result.ActualDeaths:N0} deaths are people who are no longer in the file, and only {result.ExpectedDeaths:N1} deaths were expected. "
                    + "If some of them left, give each a row with that status, or the gain from deaths is overstated.",
                "missing"
            )
            : null;

    private Notice? FewDependants()
    {
        var found = facts.Table.GetValueOrDefault(Reconciliation.New)?.GetValueOrDefault(MemberStatus.Dependant.Name())
            ?? 0;
        var isFew = before.Spouses >= EnoughToMiss && found <= (before.Spouses - EnoughToMiss) / 2;
        return facts.FollowsPeople && isFew
            ? new(
                "few-new-dependants",
                $"Those who died were expected to leave {before.Spouses:N1} spouses, with pensions worth {Figures.Money(before.SpousesValue)}, "
                    + $"and the later file has {Wording.Count(found, "new dependant")}. The shortfall counts as a gain from deaths. "
                    + "Check that survivors are in the file, with the status dependant; with any other they count as joiners."
            )
            : null;
    }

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
            $"Each valuation counts its {Wording.List([.. what])} from its own date, so the two are out of step. That is no real gain or loss, "
                + $"and it is among {where}. State the scheme's real {Wording.Quotes(facts.KeysOutOfStep)} in both.",
            facts.KeysOutOfStep
        );
    }

    private Notice? PaymentsDiffer() =>
        result.PaidLessExpected is { } excess && Math.Abs(excess) > FarFromExpected * before.Payments
            ? new(
                "paid-far-from-expected",
                $"'paid' is {Figures.Money(before.Payments + excess)}, and {Figures.Money(before.Payments)} was expected. Unless transfers or lump sums explain that, "
                    + "check that it is for the same period, and that the member file's pensions are read as yearly amounts.",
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
