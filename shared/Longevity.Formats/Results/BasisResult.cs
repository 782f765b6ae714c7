namespace Longevity.Formats.Results;

/// <summary>One sex of one basis. A field is absent where the kind of basis has no such thing.</summary>
internal sealed record BasisResult
{
    public string? Model { get; init; }

    /// <summary>The fitted ages, or those of the table.</summary>
    public AgeRange? AgeRange { get; init; }

    public YearRange? YearRange { get; init; }

    public int? MaxAge { get; init; }

    public bool? Converged { get; init; }

    public int? Cells { get; init; }

    public int? Parameters { get; init; }

    public double? Deviance { get; init; }

    public double? LogLikelihood { get; init; }

    public double? Aic { get; init; }

    public double? Bic { get; init; }

    public double? Dispersion { get; init; }

    /// <summary>poisson or binomial.</summary>
    public string? Likelihood { get; init; }

    /// <summary>The same for two fits exactly when they have the same cells, weights and likelihood.</summary>
    public string? DataHash { get; init; }

    public double? PivotAge { get; init; }

    public IReadOnlyList<double>? Drift { get; init; }

    public IReadOnlyList<double>? Volatility { get; init; }

    /// <summary>q over time at a few ages.</summary>
    public Dictionary<int, Fan>? Rates { get; init; }

    /// <summary>Life expectancy by year at one age, on the "period" and the "cohort" table.</summary>
    public Dictionary<string, Fan>? LifeExpectancy { get; init; }

    public int? LifeExpectancyAge { get; init; }

    /// <summary>a, b1, b2, … and the cohort loading b0.</summary>
    public Dictionary<string, Curve>? AgeEffects { get; init; }

    /// <summary>k1, k2, … by year and g by year of birth, fitted and projected.</summary>
    public Dictionary<string, Fan>? Effects { get; init; }

    public Dictionary<string, SeriesSummary>? TimeSeries { get; init; }

    public Dictionary<int, FittedRates>? Fit { get; init; }

    public Residuals? Residuals { get; init; }

    /// <summary>The central yearly fall in q.</summary>
    public Surface? Improvements { get; init; }

    /// <summary>The larger population that the trend comes from.</summary>
    public BasisResult? Reference { get; init; }

    public SpreadMethod? SpreadFit { get; init; }

    public int? Factors { get; init; }

    public IReadOnlyList<double>? SingularValues { get; init; }

    /// <summary>The cumulative shares of their squares.</summary>
    public IReadOnlyList<double>? SingularShares { get; init; }

    /// <summary>With no factors, one factor, and so on.</summary>
    public IReadOnlyList<FactorFit>? FitByFactors { get; init; }

    /// <summary>The Danish benchmark's intensity by exact age.</summary>
    public Dictionary<int, double>? Level { get; init; }

    public Dictionary<int, double>? Trend { get; init; }

    public IReadOnlyList<double>? Betas { get; init; }

    /// <summary>Before the tests.</summary>
    public IReadOnlyList<double>? FullBetas { get; init; }

    public IReadOnlyList<HypothesisTest>? Tests { get; init; }

    /// <summary>Of this sex, on the benchmark.</summary>
    public double? ExpectedDeaths { get; init; }

    public double? ObservedDeaths { get; init; }

    /// <summary>Heligman-Pollard's fit to each year.</summary>
    public Dictionary<int, LawYear>? Years { get; init; }

    public Dictionary<string, LawTrend>? Trends { get; init; }

    public static BasisResult Of(GoodnessOfFit fit) =>
        new()
        {
            Converged = true,
            Cells = fit.Cells,
            Parameters = fit.Parameters,
            Deviance = fit.Deviance,
            LogLikelihood = fit.LogLikelihood,
            Aic = fit.Aic,
            Bic = fit.Bic,
            Dispersion = fit.Dispersion,
        };
}

/// <summary>Values at consecutive ages or years, null where there is none.</summary>
internal sealed record Curve(int First, IReadOnlyList<double?> Values)
{
    public static Curve Of(YearRange years, Func<int, double?> value) =>
        new(years.First, [.. years.Each().Select(value)]);

    public static Curve Of(AgeRange ages, Func<int, double?> value) => new(ages.First, [.. ages.Each().Select(value)]);

    public static Curve Of(int first, IEnumerable<double> values) =>
        new(first, [.. values.Select(value => (double?)value)]);
}

/// <summary>A quantity over time: as observed, on the central projection, and at quantiles of the paths.</summary>
internal sealed record Fan
{
    public static IReadOnlyList<double> Levels { get; } = [0.025, 0.05, 0.25, 0.5, 0.75, 0.95, 0.975];

    public Curve? Observed { get; init; }

    public Curve? Central { get; init; }

    public Dictionary<string, Curve>? Quantiles { get; init; }

    /// <summary>From a sample for each year.</summary>
    public static Fan Of(int firstYear, IReadOnlyList<Sample> samples) =>
        new()
        {
            Quantiles = Levels.ToDictionary(
                level => $"{level}",
                level => Curve.Of(firstYear, samples.Select(sample => sample.Quantile(level)))
            ),
        };

    /// <summary>The ages whose rates the results follow over time.</summary>
    public static int[] AgesOf(BasisDomain domain) =>
        Enumerable
            .Range(0, 3)
            .Select(step => 65 + (10 * step))
            .Where(age => age >= domain.Ages.First && age < domain.Ages.Last)
            .ToArray()
            is [_, ..] ages
            ? ages
            : [(int)domain.Ages.Mean];

    /// <summary>The projected years that the results follow.</summary>
    public static YearRange YearsOf(BasisDomain domain) => new(domain.Years.Last, domain.Years.Last + 50);
}
