using Longevity.Actuarial.TwoPopulations;
using Longevity.Studies.Bases;
using Longevity.Studies.Results;

namespace Longevity.Studies.Kinds.TwoPopulations;

internal sealed record CoherentResult : ProjectedResult
{
    /// <summary>The larger population that the trend comes from.</summary>
    public ReferenceResult? Reference { get; init; }

    public SpreadMethod SpreadFit { get; init; }

    public int Factors { get; init; }

    public IReadOnlyList<double> SingularValues { get; init; } = [];

    /// <summary>The cumulative shares of their squares.</summary>
    public IReadOnlyList<double> SingularShares { get; init; } = [];

    /// <summary>With no factors, one factor, and so on.</summary>
    public IReadOnlyList<FactorFit> FitByFactors { get; init; } = [];
}

/// <summary>The reference's own fit, with the fields that <see cref="ProjectedResult"/> describes.</summary>
internal sealed record ReferenceResult(
    bool Converged,
    int Cells,
    int Parameters,
    double Deviance,
    double LogLikelihood,
    double Aic,
    double Bic,
    double? Dispersion,
    IReadOnlyList<double> Drift,
    IReadOnlyList<double> Volatility,
    Dictionary<int, Fan> Rates
);

internal sealed record FactorFit(int Factors, int Parameters, double Deviance, double Bic);
