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

    /// <summary>For long-term business, in regulation 7B of the UK's SI 2023/1347.</summary>
    public static RiskMargin SolvencyUk { get; } = new(0.04, 0.9, 0.25);

    public static RiskMargin InForce(DateOnly date) => date < ChangeOfRule ? Before2027 : From2027;

    /// <summary>The rule that has these terms; null if none has.</summary>
    public string? Name() =>
        this == SolvencyUk ? "Solvency UK"
        : this == Before2027 ? "Solvency II"
        : this == From2027 ? "Solvency II from 2027"
        : null;

    public double Value(IEnumerable<double> futureCapital, YieldCurve interest) =>
        CostOfCapital
        * futureCapital
            .Select((capital, t) => Math.Max(Math.Pow(Taper, t), Floor) * capital * interest.Discount(t + 1))
            .Sum();
}
