using Longevity.Actuarial.Numerics;
using Longevity.Formats.Tabular;
using Longevity.Studies.Keys;

namespace Longevity.Studies.Results;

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

    /// <summary>True if the paths were stratified on the value's linear part.</summary>
    public bool? Stratified { get; init; }

    public static Simulated Of(Sample sample, IReadOnlyList<Level> levels) =>
        new(
            sample.Count,
            sample.Mean,
            sample.StandardDeviation,
            levels.ToDictionary(level => level.Text, level => sample.Quantile(level.Value)),
            levels.ToDictionary(level => level.Text, level => sample.StandardError(level.Value)),
            levels.ToDictionary(level => level.Text, level => sample.ExpectedShortfall(level.Value)),
            sample.Histogram(Math.Clamp((int)Math.Sqrt(sample.Count), 5, 60))
        )
        {
            Stratified = sample.IsStratified ? true : null,
        };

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
                .Keys.Select(text => new Level(text, NumberText.Parse(text, DecimalMark.Point)))
                .OrderBy(level => level.Value),
        ];
}
