using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Formats;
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

/// <summary>What is kept of some paths.</summary>
/// <param name="Measures">In the order in which they were asked for.</param>
internal sealed record Batch(MeasureValues[] Measures, UnderlyingColumn[] Underlyings, int FailedPaths)
{
    /// <summary>Joins a set's batches in path order, and reports their failed refits.</summary>
    /// <param name="place">Of the basis.</param>
    public static Batch Join(IEnumerable<string> stepIds, StepInputs inputs, StepOutput output, Place place)
    {
        var batches = stepIds.Select(stepId => inputs.Get(Artifacts.Batch(stepId))).ToList();
        var failed = batches.Sum(batch => batch.FailedPaths);
        output.ReportFailedRefits(place, failed, failed + batches.Sum(batch => batch.Measures[0].Values.Length));
        var measures = batches[0]
            .Measures.Select(
                (first, i) =>
                    new MeasureValues(first.Valued, All(batch => batch.Measures[i].Values))
                    {
                        Scores = failed == 0 ? All(batch => batch.Measures[i].Scores) : [],
                        OfTrend = All(batch => batch.Measures[i].OfTrend),
                        OfAllRisks = All(batch => batch.Measures[i].OfAllRisks),
                    }
            );
        var underlyings = batches[0]
            .Underlyings.Select((first, i) => first with { Values = All(batch => batch.Underlyings[i].Values) });
        return new([.. measures], [.. underlyings], failed);

        double[] All(Func<Batch, double[]> column) => [.. batches.SelectMany(column)];
    }
}

/// <summary>What a backtest's batch keeps: for each sex and cell, the number of paths below the observed q.</summary>
internal sealed record BacktestCounts(int? Origin, int Paths, int FailedPaths, double[][] Below);

/// <summary>What a calibration's batch keeps: by sex and then by age, the life expectancy on each path.</summary>
internal sealed record BenchmarkBatch(double[][] Expectancies, int FailedPaths);

/// <summary>What is known of one part of an export. Its figures are among the run's outputs.</summary>
internal sealed record ExportedPart(int Paths, int FailedPaths, int RowsPerPath);
