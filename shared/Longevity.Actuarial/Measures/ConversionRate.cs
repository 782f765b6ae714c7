using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Measures;

/// <summary>
/// The yearly pension that 1 of capital buys (Gaille, section 6): one over the value of the member's, the spouse's, the
/// children's and the orphans' pensions. The spouse is of the other sex.
/// </summary>
internal sealed record ConversionRate(Life Life, YieldCurve Interest, Family Family) : LifeMeasure(Life)
{
    private const int LatestRetirement = 90;

    /// <summary>Payments a year, with deaths uniform over each year.</summary>
    public int Frequency { get; init; } = 1;

    public Timing Timing { get; init; }

    public double SpouseFraction { get; init; }

    /// <summary>For each child, while the pensioner lives.</summary>
    public double ChildFraction { get; init; }

    /// <summary>For each child, after the pensioner's death.</summary>
    public double OrphanFraction { get; init; }

    /// <summary>The age at which children's and orphans' pensions end.</summary>
    public int ChildrenUntil { get; init; } = 25;

    /// <summary>Multiplies the spouse's q from the year after the pensioner's death.</summary>
    public double WidowMortality { get; init; } = 1;

    internal override RateWindow Window(BasisDomain domain)
    {
        var windows = new List<RateWindow> { Life.Window(domain) };
        for (var t = 0; t <= domain.Ages.Last - Life.Age && SpouseFraction > 0; t++)
        {
            var household = HouseholdAfter(t, spouseAlive: 1);
            if (!(household.Married > 0 && household.SpouseAge < domain.Ages.Last + 1))
                continue;
            var year = Life.Year + (Life.Table == TableKind.Cohort ? t : 0);
            var spouse = Life with { Sex = Life.Sex.Other(), Age = (int)household.SpouseAge, Year = year };
            windows.Add(spouse.Window(domain));
        }

        return RateWindow.Union(windows);
    }

    internal override Func<Scenario, double> Valuer() => new ConversionValuer(this).Value;

    /// <summary>
    /// The retirement age in the same year at which the rate is the target, linear between whole ages. Null if no age
    /// up to 90 gives it.
    /// </summary>
    /// <param name="central">Must reach from the basis's first age to the end of every life.</param>
    public double? FairAge(Scenario central, BasisDomain domain, double target)
    {
        var table = domain.Ages;
        var youngest = Family switch
        {
            FamilyByAge byAge => Math.Max(byAge.FirstAge, table.First),
            FamilyAtRetirement couple => table.First + Math.Max(-couple.SpouseOlderBy, 0),
            _ => table.First,
        };
        var age = Life.Age;
        var rate = Value(central);
        var step = rate < target ? 1 : -1;
        var possible = new AgeRange(youngest, Math.Min(LatestRetirement, table.Last));
        for (; possible.Contains(age + step); age += step)
        {
            var other = this with { Life = Life with { Age = age + step } };

            // Refuses a spouse who is too young for the basis.
            other.Window(domain);
            var next = other.Value(central);
            if ((next - target) * step >= 0)
                return age + (step * (target - rate) / (next - rate));
            rate = next;
        }

        return null;
    }

    /// <summary>The family at the start of a year of retirement.</summary>
    /// <param name="spouseAlive">The probability that a spouse from the time of retirement is still alive.</param>
    public Household HouseholdAfter(int years, double spouseAlive) =>
        Family switch
        {
            FamilyAtRetirement start => new(
                start.Married * spouseAlive,
                Life.Age + start.SpouseOlderBy + years,
                start.Children,
                start.ChildAge + years
            ),
            FamilyByAge byAge => byAge.At(Life.Age + years),
            _ => default,
        };
}
