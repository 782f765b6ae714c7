using Longevity.Formats.Studies;

namespace Longevity.Formats.Results;

/// <summary>An annuity or a life expectancy.</summary>
public sealed record MeasureResult(string Basis, double Value)
{
    public Simulated? Simulated { get; init; }

    public Dictionary<string, StressedValue>? Stresses { get; init; }
}

/// <param name="Change">Stressed less unstressed.</param>
public sealed record StressedValue(double Value, double Change);

/// <summary>A fund on one basis.</summary>
/// <param name="CashFlows">Expected payments in each year from the valuation date.</param>
public sealed record LiabilityResult(double BestEstimate, IReadOnlyList<double> CashFlows)
{
    public Simulated? Simulated { get; init; }

    public Dictionary<string, StressedLiability>? Stresses { get; init; }
}

public sealed record StressedLiability(double Liability, double Capital);

/// <summary>The distribution of a measure over the paths. Levels are keyed as the study writes them.</summary>
public sealed record Simulated(
    int Paths,
    double Mean,
    double StandardDeviation,
    Dictionary<string, double> Quantiles,
    Dictionary<string, double> StandardErrors,
    Dictionary<string, double> ExpectedShortfall,
    Histogram Histogram)
{
    /// <summary>Paths left out because their refit had no optimum. They are not among <see cref="Paths"/>.</summary>
    public int FailedRefits { get; init; }

    public static Simulated Of(Sample sample, IReadOnlyList<Level> levels) => new(
        sample.Count,
        sample.Mean,
        sample.StandardDeviation,
        levels.ToDictionary(level => level.Text, level => sample.Quantile(level.Value)),
        levels.ToDictionary(level => level.Text, level => sample.StandardError(level.Value)),
        levels.ToDictionary(level => level.Text, level => sample.ExpectedShortfall(level.Value)),
        sample.Histogram(Math.Clamp((int)Math.Sqrt(sample.Count), 5, 60)));

    /// <summary>The levels, lowest first.</summary>
    public IReadOnlyList<Level> Levels() =>
        [.. Quantiles.Keys.Select(text => new Level(text, Tabular.NumberText.Parse(text, Tabular.DecimalMark.Point))).OrderBy(level => level.Value)];
}
