using Longevity.Actuarial.Measures;

namespace Longevity.Actuarial.Stresses;

/// <summary>
/// Cost of capital × Σ max(taperᵗ, floor) × SCR(t) / (1 + r)ᵗ⁺¹, for the standard formula's longevity stress.
/// </summary>
internal sealed record RiskMargin(double CostOfCapital, double Taper, double Floor)
{
    /// <summary>The day from which Regulation 2026/269 applies.</summary>
    public static DateOnly ChangeOfRule { get; } = new(2027, 1, 30);

    public static RiskMargin Before2027 { get; } = new(0.06, 1, 0.5);

    /// <summary>The taper is from secondary sources.</summary>
    public static RiskMargin From2027 { get; } = new(0.0475, 0.96, 0.5);

    public static RiskMargin InForce(DateOnly date) => date < ChangeOfRule ? Before2027 : From2027;

    public double Value(IEnumerable<double> futureCapital, YieldCurve interest) =>
        CostOfCapital
        * futureCapital
            .Select((capital, t) => Math.Max(Math.Pow(Taper, t), Floor) * capital * interest.Discount(t + 1))
            .Sum();
}
