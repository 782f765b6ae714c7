using Longevity.Actuarial.Measures;

namespace Longevity.Actuarial.Funds;

/// <summary>A yearly rise: a fixed rate, or an inflation index.</summary>
/// <param name="Index">Counts the fund's indices from 1; 0 for the fixed rate.</param>
internal readonly record struct Rise(double Rate, short Index = 0);

/// <summary>How a benefit rises on each anniversary of the valuation date.</summary>
/// <param name="YearsDeferred">The anniversaries up to and including the start of the first period paid.</param>
internal readonly record struct Growth(Rise Revaluation, int YearsDeferred, Rise Escalation)
{
    public bool IsIndexed => Revaluation.Index > 0 || Escalation.Index > 0;
}

/// <summary>
/// Expected inflation, with each year's rate held between a floor and a cap. They have no option value.
/// </summary>
/// <param name="Spot">Inflation to each maturity, compounded yearly.</param>
internal sealed record InflationIndex(
    YieldCurve Spot,
    double Floor = double.NegativeInfinity,
    double Cap = double.PositiveInfinity
)
{
    public bool IsLimited => double.IsFinite(Floor) || double.IsFinite(Cap);

    /// <summary>The rise on an anniversary, from 1: the forward rate for the year that ends then.</summary>
    public double RiseOn(int anniversary)
    {
        var forward = (Spot.Discount(anniversary - 1) / Spot.Discount(anniversary)) - 1;
        return Math.Clamp(forward, Floor, Cap);
    }

    /// <summary>This index's rises, held between further limits.</summary>
    public InflationIndex Within(double floor, double cap) =>
        new(Spot, Math.Clamp(Floor, floor, cap), Math.Clamp(Cap, floor, cap));
}
