namespace Longevity.Actuarial.Models;

/// <summary>How strongly a period or cohort effect acts at each age: a given function of age, or fitted.</summary>
public sealed class AgeLoading
{
    private readonly Func<int, AgeRange, double>? formula;

    private AgeLoading(Func<int, AgeRange, double>? formula) => this.formula = formula;

    /// <summary>One free parameter for each age, summing to one.</summary>
    public static AgeLoading Fitted { get; } = new(null);

    public static AgeLoading One { get; } = Of((_, _) => 1);

    internal bool IsFitted => formula is null;

    /// <summary>A function of the age and of the fitted ages.</summary>
    public static AgeLoading Of(Func<int, AgeRange, double> formula) => new(formula);

    /// <summary>The formula's values, or an even start for a fitted loading.</summary>
    internal double[] Values(AgeRange ages) =>
        [.. ages.Each().Select(age => formula?.Invoke(age, ages) ?? (1.0 / ages.Count))];
}

/// <summary>The term b₀(x) g(t − x).</summary>
/// <param name="RemovedTrend">
/// g is held orthogonal to polynomials in the year of birth up to this degree: 0 for Σg = 0, 1 for no linear trend.
/// </param>
/// <param name="PivotWithin">
/// Replaces the loading by (pivot − x), with the pivot estimated from 1 to this many years above the last age.
/// </param>
public sealed record CohortTerm(AgeLoading Loading, int RemovedTrend, double? PivotWithin = null);

/// <summary>A model of the age-period-cohort family: link(x, t) = a(x) + Σ bᵢ(x) kᵢ(t) + b₀(x) g(t − x).</summary>
/// <param name="HasAgeLevel">Whether there is an a(x). With one, each kᵢ sums to zero.</param>
public sealed partial record MortalityModel(
    Link Link,
    bool HasAgeLevel,
    IReadOnlyList<AgeLoading> PeriodLoadings,
    CohortTerm? Cohort = null
)
{
    /// <summary>Fits by maximum likelihood. Needs no starting values.</summary>
    /// <exception cref="UnsuitableInputException">
    /// Some age, year or cohort has too little data to estimate its parameters.
    /// </exception>
    public ModelFit Fit(WeightedData data) => ModelFitter.Fit(this, data);

    /// <summary>Whether its first period effect moves all ages alike, so that the oldest can be parted from it.</summary>
    internal bool CanPartOldAges => PeriodLoadings[0] == AgeLoading.One;

    /// <summary>
    /// Gives the oldest ages a period effect of their own, as the last. It takes over from the first linearly across
    /// the given ages.
    /// </summary>
    internal MortalityModel WithOldAgeTrend(AgeRange handover)
    {
        var general = AgeLoading.Of((age, _) => 1 - handover.ShareReached(age));
        var oldest = AgeLoading.Of((age, _) => handover.ShareReached(age));
        return this with { PeriodLoadings = [general, .. PeriodLoadings.Skip(1), oldest] };
    }

    internal ModelShape Shape =>
        new(
            Link,
            HasAgeLevel,
            [.. PeriodLoadings.Select(loading => loading.IsFitted)],
            Cohort?.RemovedTrend,
            Cohort?.Loading.IsFitted ?? false,
            Cohort?.PivotWithin
        );
}
