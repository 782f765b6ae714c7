using Longevity.Actuarial.Measures;
using MathNet.Numerics.Distributions;

namespace Longevity.Actuarial.Payments;

/// <summary>Expected inflation, with a margin, and held between a floor and a cap.</summary>
/// <param name="Spot">Inflation to each maturity, compounded yearly.</param>
internal sealed record InflationIndex(
    YieldCurve Spot,
    double Floor = double.NegativeInfinity,
    double Cap = double.PositiveInfinity
)
{
    /// <summary>An index whose rises serve in place of the spot rates' forwards.</summary>
    public InflationIndex? Beneath { get; init; }

    /// <summary>How many of the first rises of <see cref="Beneath"/> are left out.</summary>
    public int RisesPassed { get; init; }

    /// <summary>Is added to each year's rate, before the floor and the cap.</summary>
    public double Margin { get; init; }

    /// <summary>The first year's rate with its margin, where it is already known.</summary>
    public double? Next { get; init; }

    /// <summary>The standard deviation of each unknown year's rate about its forward.</summary>
    public double Volatility { get; init; }

    /// <summary>Whether the floor and the cap hold over the whole time from the valuation date, and not in each year.</summary>
    public bool IsCumulative { get; init; }

    /// <summary>
    /// Where an earlier extract is rolled forward, how many of its rises fall before the date of the spot rates. They
    /// take the first year's rate, and the rises after them follow the curve.
    /// </summary>
    public int RisesBeforeCurve { get; init; }

    public bool IsLimited => double.IsFinite(Floor) || double.IsFinite(Cap);

    // The spot rates before any sensitivity moved them.
    private YieldCurve? Unshifted { get; init; }

    /// <summary>Its rises, of which the first is at place 1. Rise j comes from the forward rate for year j.</summary>
    public double[] Rises(int count)
    {
        var rises = Beneath?.Rises(count + RisesPassed)[RisesPassed..] ?? Forwards(count);
        Limit(rises, yearsRealised: 0);
        return rises;
    }

    /// <summary>The rate behind each of its rises, before any margin, floor or cap. The first is at place 1.</summary>
    public double[] Forwards(int count)
    {
        var forwards = new double[count];
        for (var rise = 1; rise < count; rise++)
        {
            var year = Math.Max(rise - RisesBeforeCurve, 1);
            var spot = rise <= RisesBeforeCurve ? Unshifted ?? Spot : Spot;
            forwards[rise] = (spot.Discount(year - 1) / spot.Discount(year)) - 1;
        }

        return forwards;
    }

    /// <summary>Turns such rates into its rises, in place.</summary>
    /// <param name="yearsRealised">So many years from the date of the spot rates have passed, so their rates are certain.</param>
    public void ToRises(Span<double> rates, int yearsRealised)
    {
        Beneath?.ToRises(rates, yearsRealised);
        Limit(rates, yearsRealised);
    }

    /// <summary>This index's rises plus a margin, held between further limits.</summary>
    public InflationIndex Within(double floor, double cap, double margin = 0, bool isCumulative = false)
    {
        if (IsCumulative || (isCumulative && IsLimited))
        {
            return new(Spot, floor, cap)
            {
                Beneath = this,
                Margin = margin,
                Next = Next is null ? null : Rises(2)[1] + margin,
                IsCumulative = isCumulative,
            };
        }

        // Two sets of yearly limits are one, so that a volatility acts on both together.
        return this with
        {
            Floor = Math.Clamp(Floor + margin, floor, cap),
            Cap = Math.Clamp(Cap + margin, floor, cap),
            Margin = Margin + margin,
            Next = Next + margin,
            IsCumulative = isCumulative,
        };
    }

    /// <summary>The geometric mean of its rises over some years from the date of the spot rates.</summary>
    public double MeanRise(int years)
    {
        var rises = Rises(RisesBeforeCurve + years + 1)[^years..];
        return Math.Exp(rises.Average(double.LogP1)) - 1;
    }

    /// <summary>For an extract that has so many rises before the date of the spot rates.</summary>
    public InflationIndex After(int risesBeforeCurve) =>
        this with
        {
            RisesBeforeCurve = risesBeforeCurve,
            Beneath = Beneath?.After(risesBeforeCurve),
        };

    /// <summary>What it expects of the later rises, once some have passed.</summary>
    public InflationIndex CarriedForward(int risesPassed) =>
        risesPassed == 0 ? this : new(Spot) { Beneath = this, RisesPassed = risesPassed };

    /// <summary>With every spot rate moved. A rise that is known, or is past, stays.</summary>
    public InflationIndex Shifted(double change) =>
        this with
        {
            Spot = Spot.Shifted(change),
            Unshifted = Unshifted ?? Spot,
            Beneath = Beneath?.Shifted(change),
        };

    private void Limit(Span<double> rises, int yearsRealised)
    {
        var (unlimited, level, lowest, highest) = (1.0, 1.0, 1.0, 1.0);
        for (var year = 1; year < rises.Length; year++)
        {
            var isKnown = year == 1 && Next is not null;
            var rate = isKnown ? Next.GetValueOrDefault() : rises[year] + Margin;
            if (!IsCumulative)
            {
                var isCertain = isKnown || (year > RisesBeforeCurve && year <= RisesBeforeCurve + yearsRealised);
                rises[year] = isCertain || Volatility == 0 ? Math.Clamp(rate, Floor, Cap) : ExpectedWithinLimits(rate);
                continue;
            }

            unlimited *= 1 + rate;
            lowest *= 1 + Math.Max(Floor, -1);
            highest *= 1 + Cap;
            var limited = Math.Clamp(unlimited, lowest, highest);
            rises[year] = (limited / level) - 1;
            level = limited;
        }
    }

    // The forward, plus a put at the floor, less a call at the cap, for a normal rate (Bachelier).
    private double ExpectedWithinLimits(double forward) => forward + Option(Floor - forward) - Option(forward - Cap);

    private double Option(double intrinsic)
    {
        if (!double.IsFinite(intrinsic))
            return 0;
        var moneyness = intrinsic / Volatility;
        return (intrinsic * Normal.CDF(0, 1, moneyness)) + (Volatility * Normal.PDF(0, 1, moneyness));
    }
}
