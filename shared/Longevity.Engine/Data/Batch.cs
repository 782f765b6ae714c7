using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Studies.Documents;

namespace Longevity.Engine.Data;

/// <summary>A measure that is to be valued on a set of paths.</summary>
internal sealed record PathMeasure(Valued Valued, Measure Measure, double Central)
{
    /// <summary>The stresses that ask for these paths; none for the run-off.</summary>
    public IReadOnlyList<string> Stresses { get; init; } = [];

    /// <summary>For a fund, the standard deviation from when each member happens to die.</summary>
    public double? LifetimeStandardDeviation { get; init; }

    /// <summary>Present if its paths are to be stratified.</summary>
    public LinearPart? LinearPart { get; init; }
}

/// <summary>One measure's value on each path that did not fail, in path order.</summary>
internal sealed record MeasureValues(Valued Valued, double[] Values)
{
    /// <summary>Each path's score on the measure's linear part. Empty if it has none, or if some path failed.</summary>
    public double[] Scores { get; init; } = [];

    /// <summary>Where the values draw a fund's own estimates, the same paths with the trend drawn in their place.</summary>
    public double[] OfTrend { get; init; } = [];

    /// <summary>Likewise with both drawn, and the members' own lifetimes.</summary>
    public double[] OfAllRisks { get; init; } = [];

    /// <summary>The distribution of these values, or of others on the same paths. It is stratified if it can be.</summary>
    public Sample Sample(double[]? others = null) =>
        Scores.Length == Values.Length ? Stratification.Of([.. others ?? Values], Scores) : new([.. others ?? Values]);
}

/// <summary>The value of what a hedge is written on, on each path that did not fail.</summary>
/// <param name="IsDrawn">Whether it is on the lifetimes that were drawn, or else expected on the path's rates.</param>
internal sealed record UnderlyingColumn(string Valuation, string Underlying, bool IsDrawn, double[] Values);

/// <summary>What is kept of some paths. Many measures are kept in parts, so that a summary can read a few at a time.</summary>
/// <param name="Measures">In the order in which they were asked for.</param>
/// <param name="Underlyings">Only the first part has them.</param>
internal sealed record Batch(MeasureValues[] Measures, UnderlyingColumn[] Underlyings, int FailedPaths)
{
    // Over all the batches of a set, a part holds about this many values, or one measure.
    private const int ValuesInPart = 4_000_000;

    /// <summary>The number of parts that the whole batch has.</summary>
    public int Parts { get; init; } = 1;

    /// <param name="paths">In all the batches of its set.</param>
    public IEnumerable<Batch> Split(int paths)
    {
        var parts = Measures.Chunk(Math.Max(ValuesInPart / paths, 1)).ToList();
        return parts.Select(
            (measures, part) => new Batch(measures, part == 0 ? Underlyings : [], FailedPaths) { Parts = parts.Count }
        );
    }
}

/// <summary>What a backtest's batch keeps: for each sex and cell, the number of paths below the observed q.</summary>
internal sealed record BacktestCounts(int? Origin, int Paths, int FailedPaths, double[][] Below);

/// <summary>What a calibration's batch keeps: by sex and then by age, the life expectancy on each path.</summary>
internal sealed record BenchmarkBatch(double[][] Expectancies, int FailedPaths);

/// <summary>What is known of one part of an export. Its figures are among the run's outputs.</summary>
internal sealed record ExportedPart(int Paths, int FailedPaths, int RowsPerPath);
