namespace Longevity.Formats.Results;

/// <summary>One sex's deaths against a basis.</summary>
/// <param name="Bands">By age band, such as 60-64.</param>
/// <param name="Percentage">The multiple of the basis's q that fits best. Absent with no deaths.</param>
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
) : ActualAgainstExpected(Actual, Expected, Ratio, Lower, Upper);

internal sealed record Estimate(double Value, double Lower, double Upper);

/// <summary>Heligman-Pollard in one year.</summary>
/// <param name="AtBound">A year with any parameter here is left out of the trends.</param>
internal sealed record LawYear(double Loss, Dictionary<string, double> Parameters, IReadOnlyList<string> AtBound);

/// <summary>How one of its parameters is projected.</summary>
/// <param name="Form">linear, exponential, quadratic, median or target.</param>
internal sealed record LawTrend(string Form, Dictionary<string, LawCandidate> Candidates, Curve Projection);

internal sealed record LawCandidate(double? Bic, bool Significant, IReadOnlyList<Coefficient> Coefficients);

/// <summary>A part of a fund.</summary>
/// <param name="Pension">The sum of its members' yearly pensions.</param>
internal sealed record PartResult(double BestEstimate, double Pension)
{
    public Dictionary<string, PartResult>? Sexes { get; init; }
}
