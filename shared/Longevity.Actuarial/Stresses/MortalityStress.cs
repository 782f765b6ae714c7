namespace Longevity.Actuarial.Stresses;

/// <summary>A prescribed change to a basis's rates. q stays 1 at the last age.</summary>
/// <param name="QFactor">Multiplies q.</param>
/// <param name="OnlyWhereLiabilityRises">The standard formula's rule: gains on some members do not offset losses on others.</param>
public sealed record MortalityStress(double QFactor, bool OnlyWhereLiabilityRises)
{
    /// <summary>Regulation 2015/35, article 138.</summary>
    public static MortalityStress Solvency2Longevity { get; } = new(0.8, OnlyWhereLiabilityRises: true);

    public Scenario Apply(Scenario scenario) => scenario.Map((q, age, year) => q[age, year] * QFactor);

    /// <summary>The rise in a fund's liability, given each member's value before and after.</summary>
    public double Capital(IEnumerable<double> before, IEnumerable<double> after) =>
        before.Zip(after, (unstressed, stressed) => OnlyWhereLiabilityRises ? Math.Max(stressed - unstressed, 0) : stressed - unstressed).Sum();
}
