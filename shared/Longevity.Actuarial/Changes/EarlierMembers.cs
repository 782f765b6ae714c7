using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Changes;

/// <summary>What the opening assumptions expected of the earlier file's people, beside what became of them.</summary>
/// <remarks>Values are at the later date. Those who cannot be followed are in none of the figures on deaths.</remarks>
internal sealed record EarlierMembers
{
    /// <summary>Of the pension earned in the period, at the earlier date.</summary>
    public double ServiceCost { get; set; }

    /// <summary>For the periods that begin before the later date, not discounted.</summary>
    public double Payments { get; set; }

    /// <summary>The part of them that is expenses.</summary>
    public double Expenses { get; set; }

    /// <summary>The value of the remaining payments.</summary>
    public ByMovement Expected { get; init; } = ByMovement.Zero();

    /// <summary>The same, given that each person is alive.</summary>
    public ByMovement IfAlive { get; init; } = ByMovement.Zero();

    /// <summary>For those who stayed, what it adds that their pensions differ from those expected.</summary>
    public double Increases { get; set; }

    public int Deaths { get; set; }

    /// <summary>The yearly pensions of those who died, in the earlier file.</summary>
    public double PensionsCeased { get; set; }

    /// <summary>What the deaths might have come to.</summary>
    public DeathChances? Chances { get; set; }

    /// <summary>The value of the guaranteed payments that were expected to follow deaths.</summary>
    public double Guarantees { get; set; }

    /// <summary>How many spouses those who died were expected to leave.</summary>
    public double Spouses { get; set; }

    /// <summary>The value of those spouses' pensions.</summary>
    public double SpousesValue { get; set; }

    /// <param name="parts">The earlier members, none of them merged.</param>
    /// <param name="fates">One for each person.</param>
    public static EarlierMembers Of(Fund opening, Period period, Basis basis, IEnumerable<Member[]> parts, Fate[] fates)
    {
        var central = opening.CentralOn(basis);
        var service = opening.Rules.Service is null ? null : new ServiceCost(opening, central, period.Years);
        var paid = new MemberValuer(period.Paid, central);
        var benefits = opening.Rules.Expenses is null
            ? null
            : new MemberValuer(period.Paid with { Rules = opening.Rules with { Expenses = null } }, central);
        var months = period.MonthsObserved;
        var remaining = new RemainingValues(period.Remaining, central, months);
        var levels = opening.Levels();
        var totals = new EarlierMembers();
        var chances = new DeathChanceTally();
        var next = 0;
        foreach (var members in parts)
        {
            totals.ServiceCost += service?.Of(members) ?? 0;
            var payments = paid.Value(members).Sum();
            totals.Payments += payments;
            totals.Expenses += (payments - benefits?.Value(members).Sum()) ?? 0;
            foreach (var person in Person.In(members))
            {
                var fate = fates[next++];
                var value = remaining.Of(person);
                totals.Expected[fate.Movement] += value.Expected;
                totals.IfAlive[fate.Movement] += value.IfAlive;
                if (fate.Movement != Movement.Unmatched)
                    totals.CountDeath(person, value, chances, hasDied: fate.Movement == Movement.Died);
                if (
                    fate.Movement == Movement.Stayed
                    && ExpectedPension(person, fate, months, levels) is > 0 and var pension
                )
                {
                    totals.Increases += (value.IfAlive - value.Upkeep) * ((fate.LaterPension / pension) - 1);
                }
            }
        }

        totals.Chances = chances.Chances();
        return totals;
    }

    // The person's yearly pension after some months, without the benefits that have ended by then.
    private static double ExpectedPension(Person person, Fate fate, int months, IndexLevels levels)
    {
        var pension = 0.0;
        foreach (ref readonly var benefit in person.Benefits)
        {
            if (benefit.HasEndedAfter(months / 12.0))
                continue;

            // A rise that rounds to the later date itself may fall just before it or just after.
            var (rises, monthsSinceRise) = Math.DivRem(months + 12 - benefit.RiseMonth, 12);
            rises -= monthsSinceRise == 0 && fate.IsRiseToCome && rises > 0 ? 1 : 0;
            pension += benefit.OwnPension * levels.Of(BenefitLegs.GrowthOf(benefit))[rises];
        }

        return pension;
    }

    private void CountDeath(Person person, in RemainingValue value, DeathChanceTally chances, bool hasDied)
    {
        var pension = 0.0;
        foreach (ref readonly var benefit in person.Benefits)
            pension += benefit.HasEndedAfter(0) ? 0 : benefit.OwnPension;
        chances.Add(value, pension);
        Guarantees += value.Guaranteed;
        if (!hasDied)
            return;
        Deaths++;
        PensionsCeased += pension;
        Spouses += value.SpouseLives;
        SpousesValue += value.ToSpouseIfDead;
    }
}
