namespace Longevity.Actuarial.Models;

public enum Link
{
    /// <summary>log m, with Poisson deaths on central exposure.</summary>
    Log,

    /// <summary>logit q, with binomial deaths on initial exposure E + D/2.</summary>
    Logit,
}

/// <summary>Which parameters of a model are free: all that a refit needs beside the previous values.</summary>
/// <param name="RemovedCohortTrend">Null without a cohort term.</param>
public sealed record ModelShape(
    Link Link,
    bool HasAgeLevel,
    IReadOnlyList<bool> LoadingIsFitted,
    int? RemovedCohortTrend,
    bool CohortLoadingIsFitted,
    double? PivotWithin
)
{
    internal bool HasFittedPivot => PivotWithin is not null;

    internal bool IsLinear => !CohortLoadingIsFitted && !LoadingIsFitted.Contains(true);
}
