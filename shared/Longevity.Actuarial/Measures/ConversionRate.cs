using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Measures;

/// <summary>
/// The yearly pension that 1 of capital buys (Gaille, section 6): one over the value of the member's, the spouse's, the
/// children's and the orphans' pensions, all yearly in advance. The spouse is of the other sex.
/// </summary>
internal sealed record ConversionRate(Life Life, YieldCurve Interest, Family Family) : LifeMeasure(Life)
{
    private const int LatestRetirement = 90;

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

    internal override Func<Scenario, double> Valuer() => new Pensions(this).ConversionRateOn;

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

    // The last payment is in part where the number of them is fractional.
    private static double Certain(ReadOnlySpan<double> discounts, double payments) =>
        payments <= 0
            ? 0
            : TensorPrimitives.Sum(discounts[..(int)payments]) + (payments % 1 * discounts[(int)payments]);

    private Household HouseholdAfter(int years, double spouseAlive) =>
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

    /// <summary>Working memory for valuing the four pensions on one scenario after another.</summary>
    private sealed class Pensions(ConversionRate terms)
    {
        private readonly Life life = terms.Life;
        private readonly double[] alive = new double[Lifetime.Horizon];
        private readonly double[] spouseAlive = new double[Lifetime.Horizon];
        private readonly double[] widowed = new double[Lifetime.Horizon];
        private readonly double[] discounts =
        [
            .. Enumerable.Range(0, 2 * Lifetime.Horizon).Select(t => terms.Interest.Discount(t)),
        ];

        public double ConversionRateOn(Scenario scenario)
        {
            life.Survival(scenario, alive);
            if (terms.Family is FamilyAtRetirement { Married: > 0 } couple && terms.SpouseFraction > 0)
                life.Survival(scenario, life.Sex.Other(), life.Age + couple.SpouseOlderBy, 0, 1, spouseAlive);

            var value = 0.0;
            for (var t = 0; alive[t] > 0; t++)
            {
                var household = terms.HouseholdAfter(t, spouseAlive[t]);
                var childYearsLeft = terms.ChildrenUntil - household.ChildAge;
                var children = terms.ChildFraction * household.Children * Math.Clamp(childYearsLeft, 0, 1);
                var whileAlive = alive[t] * discounts[t] * (1 + children);
                var orphans =
                    terms.OrphanFraction * household.Children * Certain(discounts.AsSpan(t + 1), childYearsLeft - 1);
                var onDeath = (alive[t] - alive[t + 1]) * (orphans + SpousePension(scenario, household, t));
                value += whileAlive + onDeath;
            }

            return 1 / value;
        }

        // Linear between the whole ages around the spouse's.
        private double SpousePension(Scenario scenario, Household household, int t)
        {
            if (!(household.Married > 0 && terms.SpouseFraction > 0))
                return 0;
            var age = (int)household.SpouseAge;
            var fraction = household.SpouseAge % 1;
            var younger = WidowAnnuity(scenario, age, t);
            var older = fraction > 0 ? WidowAnnuity(scenario, age + 1, t) : 0;
            return terms.SpouseFraction * household.Married * double.Lerp(younger, older, fraction);
        }

        // Today's value of a pension from the end of year t to a spouse who has this age at its start.
        private double WidowAnnuity(Scenario scenario, int age, int t)
        {
            life.Survival(scenario, life.Sex.Other(), age, t, terms.WidowMortality, widowed);
            return Kernels.Dot(widowed.AsSpan(1), discounts.AsSpan(t + 1));
        }
    }
}
