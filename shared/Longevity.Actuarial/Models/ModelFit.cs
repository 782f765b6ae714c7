namespace Longevity.Actuarial.Models;

/// <summary>A model fitted to one sex.</summary>
/// <param name="Parameters">The number of free parameters, after the constraints.</param>
/// <param name="Failure">Why there is no optimum and what to change, or null when the fit converged.</param>
public sealed record ModelFit(ModelShape Shape, WeightedData Data, Predictor Predictor, int Parameters, string? Failure)
{
    public bool Converged => Failure is null;

    public GoodnessOfFit Goodness() => GoodnessOfFit.Of(Data, Predictor, Parameters);

    /// <summary>The estimated age at which the cohort effect vanishes, for a model that has one.</summary>
    public double? PivotAge => Shape.HasFittedPivot ? PivotSearch.PivotOf(Predictor) : null;

    /// <summary>Whether that estimate is at an end of the range that is searched.</summary>
    internal bool PivotIsAtLimit =>
        PivotAge - Data.Ages.Last is { } above && (above < 1.01 || above > 0.99 * Shape.PivotWithin);

    /// <summary>The model again, for other years at the same ages.</summary>
    internal MortalityModel Model()
    {
        return new(
            Shape.Link,
            Shape.HasAgeLevel,
            [.. Predictor.Period.Select((term, i) => Loading(term, Shape.LoadingIsFitted[i]))],
            Predictor.Cohort is null
                ? null
                : new(
                    Loading(Predictor.Cohort, Shape.CohortLoadingIsFitted),
                    Shape.RemovedCohortTrend ?? 0,
                    Shape.PivotWithin
                )
        );

        static AgeLoading Loading(Term term, bool isFitted) =>
            isFitted ? AgeLoading.Fitted : AgeLoading.Of((age, ages) => term.Loading[age - ages.First]);
    }

    /// <summary>Refuses fits that cannot be projected together.</summary>
    internal static void RequireConverged(IReadOnlyDictionary<Sex, ModelFit> fits)
    {
        foreach (var (sex, fit) in fits.Where(pair => !pair.Value.Converged))
            throw new CalculationException($"The {sex.Name()} fit did not converge. {fit.Failure}");
        if (fits.Values.Select(fit => (fit.Data.Ages, fit.Data.Years)).Distinct().Count() > 1)
        {
            throw new UnsuitableInputException(
                "The sexes have data for different years. Set 'years' to those that all of them have."
            )
            {
                Keys = ["years"],
            };
        }
    }
}
