namespace Longevity.Actuarial.Models;

// docs/methods/models.md has the equations and their sources.
public sealed partial record MortalityModel
{
    public static MortalityModel LeeCarter { get; } = new(Link.Log, HasAgeLevel: true, [AgeLoading.Fitted]);

    public static MortalityModel Apc { get; } =
        new(Link.Log, HasAgeLevel: true, [AgeLoading.One], new(AgeLoading.One, RemovedTrend: 1));

    public static MortalityModel Cbd { get; } = new(Link.Logit, HasAgeLevel: false, [AgeLoading.One, AboveMean]);

    public static MortalityModel M6 { get; } = Cbd with { Cohort = new(AgeLoading.One, RemovedTrend: 1) };

    public static MortalityModel M7 { get; } =
        Cbd with
        {
            PeriodLoadings = [AgeLoading.One, AboveMean, Curvature],
            Cohort = new(AgeLoading.One, RemovedTrend: 2),
        };

    public static MortalityModel PlatReduced { get; } =
        new(Link.Log, HasAgeLevel: true, [AgeLoading.One, BelowMean], new(AgeLoading.One, RemovedTrend: 2));

    public static MortalityModel Plat { get; } =
        PlatReduced with
        {
            PeriodLoadings = [AgeLoading.One, BelowMean, AgeLoading.Of((age, ages) => Math.Max(ages.Mean - age, 0))],
        };

    private static AgeLoading AboveMean => AgeLoading.Of((age, ages) => age - ages.Mean);

    private static AgeLoading BelowMean => AgeLoading.Of((age, ages) => ages.Mean - age);

    private static AgeLoading Curvature =>
        AgeLoading.Of((age, ages) => Math.Pow(age - ages.Mean, 2) - (((ages.Count * ages.Count) - 1) / 12.0));

    /// <param name="freeCohortTrend">
    /// Lifts Hunt and Villegas's (2015) restriction that g has no linear trend, without which there is often no
    /// optimum.
    /// </param>
    public static MortalityModel RenshawHaberman(bool fittedCohortLoading = false, bool freeCohortTrend = false) =>
        LeeCarter with
        {
            Cohort = new(
                fittedCohortLoading ? AgeLoading.Fitted : AgeLoading.One,
                RemovedTrend: freeCohortTrend ? 0 : 1
            ),
        };

    /// <param name="pivotAge">The age at which the cohort effect vanishes; null to estimate it.</param>
    /// <param name="pivotWithin">
    /// How far above the last age an estimate may lie. The likelihood often favours a distant pivot, whose projection
    /// is absurd.
    /// </param>
    public static MortalityModel M8(double? pivotAge = null, double pivotWithin = 10) =>
        Cbd with
        {
            Cohort = new(
                pivotAge is { } pivot ? AgeLoading.Of((age, _) => pivot - age) : AgeLoading.One,
                RemovedTrend: 0,
                pivotAge is null ? pivotWithin : null
            ),
        };
}
