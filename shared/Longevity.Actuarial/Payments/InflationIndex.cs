using Longevity.Actuarial.Measures;

namespace Longevity.Actuarial.Payments;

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

    /// <summary>One of its rises, counted from 1: the forward rate for that year from the valuation date.</summary>
    public double Rise(int year)
    {
        var forward = (Spot.Discount(year - 1) / Spot.Discount(year)) - 1;
        return Math.Clamp(forward, Floor, Cap);
    }

    /// <summary>This index's rises, held between further limits.</summary>
    public InflationIndex Within(double floor, double cap) =>
        new(Spot, Math.Clamp(Floor, floor, cap), Math.Clamp(Cap, floor, cap));
}
