using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Measures;

/// <summary>The pensions behind a conversion rate, for a member's pension of 1. All are level.</summary>
internal sealed class FamilyLegs(ConversionRate terms)
{
    /// <summary>The pensioner's years, and then those of a young spouse.</summary>
    public const int Horizon = 2 * Lifetime.Horizon;

    /// <summary>The years of retirement that the pensioner can begin.</summary>
    public int Years { get; } = Math.Clamp(Lifetime.OldestAge - terms.Life.Age + 1, 1, Lifetime.Horizon);

    /// <summary>Whoever is the spouse at the pensioner's death gets its later payments.</summary>
    public Leg Spouse => Yearly(Contingency.SpouseSurvives, terms.SpouseFraction, 0, Horizon);

    /// <summary>The pensioner's own, and each year's children's pensions.</summary>
    public IEnumerable<Leg> WhilePensionerLives()
    {
        yield return Yearly(Contingency.MemberAlive, 1, 0, Years);
        for (var year = 0; year < Years; year++)
        {
            var (children, yearsLeft) = ChildrenIn(year);
            var amount = terms.ChildFraction * children * Math.Clamp(yearsLeft, 0, 1);
            if (amount > 0)
                yield return Yearly(Contingency.MemberAlive, amount, year, year + 1);
        }
    }

    /// <summary>
    /// The orphans' pensions that are certain once the pensioner has died in a year. The last payment is in part where
    /// the children's age is fractional.
    /// </summary>
    public IEnumerable<Leg> AfterDeathIn(int year)
    {
        var (children, yearsLeft) = ChildrenIn(year);
        var amount = terms.OrphanFraction * children;
        var payments = yearsLeft - 1;
        if (!(payments > 0 && amount > 0))
            yield break;
        var lastYear = year + 1 + (int)payments;
        yield return Yearly(Contingency.MemberReachedStart, amount, year + 1, lastYear);
        yield return Yearly(Contingency.MemberReachedStart, amount * (payments % 1), lastYear, lastYear + 1);
    }

    /// <summary>The orphans' pensions of a year, which are paid from a death within it.</summary>
    public Leg OrphansIn(int year)
    {
        var (children, yearsLeft) = ChildrenIn(year);
        var amount = terms.OrphanFraction * children * Math.Clamp(yearsLeft, 0, 1);
        return Yearly(Contingency.MemberReachedStart, amount > 0 ? amount : 0, year, year + 1);
    }

    private Leg Yearly(Contingency contingency, double amount, int firstYear, int endYear) =>
        new(
            new(contingency, terms.Frequency, terms.Timing, firstYear * terms.Frequency, endYear * terms.Frequency),
            amount / terms.Frequency,
            Growth: default
        );

    private (double Children, double YearsLeft) ChildrenIn(int year)
    {
        var household = terms.HouseholdAfter(year, spouseAlive: 1);
        return (household.Children, terms.ChildrenUntil - household.ChildAge);
    }
}
