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
        for (var t = 0; t <= domain.Ages.Last - Life.Age; t++)
        {
            if (
                HouseholdAfter(t, spouseAlive: 1) is { Married: > 0 } household
                && SpouseFraction > 0
                && household.SpouseAge < domain.Ages.Last + 1
            )
            {
                windows.Add(
                    (
                        Life with
                        {
                            Sex = Life.Sex.Other(),
                            Age = (int)household.SpouseAge,
                            Year = Life.Year + (Life.Table == TableKind.Cohort ? t : 0),
                        }
                    ).Window(domain)
                );
            }
        }

        return RateWindow.Union(windows);
    }

    internal override Func<Scenario, double> Valuer()
    {
        double[] alive = new double[Lifetime.Horizon],
            spouseAlive = new double[Lifetime.Horizon],
            widowed = new double[Lifetime.Horizon];
        double[] discounts = [.. Enumerable.Range(0, 2 * Lifetime.Horizon).Select(t => Interest.Discount(t))];
        return scenario =>
        {
            Life.Survival(scenario, alive);
            if (Family is FamilyAtRetirement { Married: > 0 } couple && SpouseFraction > 0)
                Life.Survival(scenario, Life.Sex.Other(), Life.Age + couple.SpouseOlderBy, 0, 1, spouseAlive);
            var value = 0.0;
            for (var t = 0; alive[t] > 0; t++)
            {
                var (married, spouseAge, children, childAge) = HouseholdAfter(t, spouseAlive[t]);
                var yearsLeft = ChildrenUntil - childAge;
                var survivors = OrphanFraction * children * Certain(discounts.AsSpan(t + 1), yearsLeft - 1);
                if (married > 0 && SpouseFraction > 0)
                {
                    survivors +=
                        SpouseFraction
                        * married
                        * double.Lerp(
                            Widow((int)spouseAge, t),
                            spouseAge % 1 > 0 ? Widow((int)spouseAge + 1, t) : 0,
                            spouseAge % 1
                        );
                }
                value +=
                    (alive[t] * discounts[t] * (1 + (ChildFraction * children * Math.Clamp(yearsLeft, 0, 1))))
                    + ((alive[t] - alive[t + 1]) * survivors);
            }

            return 1 / value;

            // Today's value of a pension from the end of year t to a spouse who has this age at its start.
            double Widow(int age, int t)
            {
                Life.Survival(scenario, Life.Sex.Other(), age, t, WidowMortality, widowed);
                return Kernels.Dot(widowed.AsSpan(1), discounts.AsSpan(t + 1));
            }
        };
    }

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
        for (
            var step = rate < target ? 1 : -1;
            age + step >= youngest && age + step <= Math.Min(LatestRetirement, table.Last);
            age += step
        )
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
}
