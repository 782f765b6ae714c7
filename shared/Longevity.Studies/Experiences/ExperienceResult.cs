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

    /// <summary>
    /// By age, year, segment, pension and any other factor, then by group. For records, groups with few deaths are
    /// merged.
    /// </summary>
    public Dictionary<string, Dictionary<string, ActualAgainstExpected>>? By { get; init; }

    /// <summary>
    /// With each death and each exposure weighted by pension. Present for records that have pensions.
    /// </summary>
    public AmountsResult? Amounts { get; init; }

    /// <summary>
    /// True where the deaths are of individual records, so that what people read must hide small counts.
    /// </summary>
    public bool? IsPersonal { get; init; }
}

/// <param name="By">With the groups that the figures by lives have.</param>
internal sealed record AmountsResult(
    double Actual,
    double Expected,
    double Ratio,
    double Lower,
    double Upper,
    Dictionary<string, Dictionary<string, ActualAgainstExpected>> By
) : ActualAgainstExpected(Actual, Expected, Ratio, Lower, Upper);

internal sealed record Estimate(double Value, double Lower, double Upper);
