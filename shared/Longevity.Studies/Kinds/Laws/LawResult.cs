using Longevity.Actuarial.TimeSeries;
using Longevity.Studies.Bases;
using Longevity.Studies.Results;

namespace Longevity.Studies.Kinds.Laws;

internal sealed record LawResult : BasisResult
{
    public bool Converged { get; init; } = true;

    /// <summary>The fit to each year.</summary>
    public Dictionary<int, LawYear> Years { get; init; } = [];

    /// <summary>By the parameter's name.</summary>
    public Dictionary<string, LawTrend> Trends { get; init; } = [];
}

/// <summary>Heligman-Pollard in one year.</summary>
/// <param name="AtBound">A year with any parameter here is left out of the trends.</param>
internal sealed record LawYear(double Loss, Dictionary<string, double> Parameters, IReadOnlyList<string> AtBound);

/// <summary>How one of its parameters is projected.</summary>
/// <param name="Form">linear, exponential, quadratic, median or target.</param>
internal sealed record LawTrend(string Form, Dictionary<string, LawCandidate> Candidates, Curve Projection);

internal sealed record LawCandidate(double? Bic, bool Significant, IReadOnlyList<Coefficient> Coefficients);
