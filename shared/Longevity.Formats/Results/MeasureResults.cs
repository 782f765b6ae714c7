using Longevity.Formats.Studies;

namespace Longevity.Formats.Results;

/// <summary>A measure at one age and year.</summary>
internal record MeasureValue(double Value)
{
    public Simulated? Simulated { get; init; }

    /// <summary>The retirement age at which a conversion rate's target is fair.</summary>
    public double? FairAge { get; init; }
}

/// <summary>An annuity, a life expectancy or a conversion rate.</summary>
internal sealed record MeasureResult(double Value, string Basis, string Sex, int Age, int Year, TableKind Table)
    : MeasureValue(Value)
{
    public Dictionary<string, StressedValue>? Stresses { get; init; }

    /// <summary>The value with q = 1 at each of these ages.</summary>
    public Dictionary<int, StressedValue>? ClosingAges { get; init; }

    /// <summary>By age, then by year.</summary>
    public Dictionary<int, Dictionary<int, MeasureValue>>? Grid { get; init; }
}

/// <param name="Change">Stressed less unstressed.</param>
internal sealed record StressedValue(double Value, double Change, OneYearRisk? OneYear = null);

/// <summary>A fund on one basis.</summary>
/// <param name="CashFlows">Expected payments in each year from the valuation date.</param>
internal sealed record LiabilityResult(double BestEstimate, IReadOnlyList<double> CashFlows)
{
    public Simulated? Simulated { get; init; }

    /// <summary>Where members' own lifetimes are drawn, the same paths without them.</summary>
    public Simulated? SimulatedTrendOnly { get; init; }

    public Dictionary<string, StressedLiability>? Stresses { get; init; }

    public double? RiskMargin { get; init; }

    public RiskMargin? RiskMarginRule { get; init; }

    /// <summary>The standard formula's longevity capital at each anniversary, on the expected survivors.</summary>
    public IReadOnlyList<double>? FutureCapital { get; init; }

    /// <summary>Macaulay's, in years.</summary>
    public double? Duration { get; init; }

    public ExtraYear? OneMoreYear { get; init; }

    public Dictionary<string, PartResult>? Sexes { get; init; }

    public Dictionary<string, PartResult>? Segments { get; init; }

    public Dictionary<string, PartResult>? Statuses { get; init; }

    public Dictionary<string, PartResult>? Tranches { get; init; }

    public Sensitivities? Sensitivities { get; init; }
}

/// <summary>The liability with every spot rate half a point higher and lower.</summary>
/// <param name="Inflation">Before caps and floors. Absent where no benefit follows an index.</param>
internal sealed record Sensitivities(UpAndDown Interest, UpAndDown? Inflation)
{
    public const double Shift = 0.005;
}

internal sealed record UpAndDown(double Up, double Down);

/// <summary>The distribution of a measure over the paths. Levels are keyed as the study writes them.</summary>
internal sealed record Simulated(
    int Paths,
    double Mean,
    double StandardDeviation,
    Dictionary<string, double> Quantiles,
    Dictionary<string, double> StandardErrors,
    Dictionary<string, double> ExpectedShortfall,
    Histogram Histogram
)
{
    /// <summary>Paths left out because their refit had no optimum. They are not among <see cref="Paths"/>.</summary>
    public int FailedRefits { get; init; }

    public static Simulated Of(Sample sample, IReadOnlyList<Level> levels) =>
        new(
            sample.Count,
            sample.Mean,
            sample.StandardDeviation,
            levels.ToDictionary(level => level.Text, level => sample.Quantile(level.Value)),
            levels.ToDictionary(level => level.Text, level => sample.StandardError(level.Value)),
            levels.ToDictionary(level => level.Text, level => sample.ExpectedShortfall(level.Value)),
            sample.Histogram(Math.Clamp((int)Math.Sqrt(sample.Count), 5, 60))
        );

    /// <summary>What a basis with no randomness gives: its central value at every level, on no paths.</summary>
    public static Simulated Certain(double value, IReadOnlyList<Level> levels) =>
        Of(new([value, value]), levels) with
        {
            Paths = 0,
        };

    /// <summary>The levels, lowest first.</summary>
    public IReadOnlyList<Level> Levels() =>
        [
            .. Quantiles
                .Keys.Select(text => new Level(text, Tabular.NumberText.Parse(text, Tabular.DecimalMark.Point)))
                .OrderBy(level => level.Value),
        ];
}
