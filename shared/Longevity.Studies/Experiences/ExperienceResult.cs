using Longevity.Actuarial.Tables;

namespace Longevity.Studies.Experiences;

/// <summary>One sex's deaths against a basis.</summary>
/// <param name="Bands">By age band, such as 60-64.</param>
/// <param name="Percentage">
/// The multiple of q that fits best; for a table, the 'percentage' to give it. Absent with no deaths.
/// </param>
internal sealed record ExperienceResult(
    double Actual,
    double Expected,
    double Ratio,
    double Lower,
    double Upper,
    string Basis,
    double Confidence,
    Dictionary<string, ActualAgainstExpected> Bands,
    Estimate? Percentage
) : ActualAgainstExpected(Actual, Expected, Ratio, Lower, Upper)
{
    /// <summary>The table's own percentage, which the expected deaths include. Absent if it is 100%.</summary>
    public double? BasisPercentage { get; init; }
}

internal sealed record Estimate(double Value, double Lower, double Upper);
