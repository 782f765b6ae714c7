using Longevity.Formats;

namespace Longevity.Engine.Data;

/// <summary>A set's batches, joined in path order. It holds one part of them at a time.</summary>
internal sealed class JoinedPaths
{
    private readonly List<string> stepIds;
    private readonly StepInputs inputs;
    private readonly int parts;
    private MeasureValues[]? firstPart;

    /// <summary>Reports the set's failed refits.</summary>
    /// <param name="place">Of the basis.</param>
    public JoinedPaths(IEnumerable<string> stepIds, StepInputs inputs, StepOutput output, Place place)
    {
        this.stepIds = [.. stepIds];
        this.inputs = inputs;
        var batches = Read(part: 0);
        parts = batches[0].Parts;
        FailedPaths = batches.Sum(batch => batch.FailedPaths);
        output.ReportFailedRefits(
            place,
            FailedPaths,
            FailedPaths + batches.Sum(batch => batch.Measures[0].Values.Length)
        );
        firstPart = MeasuresIn(batches);
        Underlyings =
        [
            .. batches[0]
                .Underlyings.Select(
                    (first, i) => first with { Values = Join(batches, batch => batch.Underlyings[i].Values) }
                ),
        ];
    }

    public int FailedPaths { get; }

    public IReadOnlyList<UnderlyingColumn> Underlyings { get; }

    /// <summary>In the order in which they were asked for. Each is let go once the caller has passed its part.</summary>
    public IEnumerable<MeasureValues> Measures() => Enumerable.Range(0, parts).SelectMany(Take);

    private static double[] Join(List<Batch> batches, Func<Batch, double[]> column)
    {
        var joined = new double[batches.Sum(batch => column(batch).Length)];
        var filled = 0;
        foreach (var values in batches.Select(column))
        {
            values.CopyTo(joined, filled);
            filled += values.Length;
        }
        return joined;
    }

    private MeasureValues[] Take(int part)
    {
        inputs.Cancel.ThrowIfCancellationRequested();
        var measures = firstPart ?? MeasuresIn(Read(part));
        firstPart = null;
        return measures;
    }

    private List<Batch> Read(int part) => stepIds.ConvertAll(stepId => inputs.Get(Artifacts.Batch(stepId, part)));

    private MeasureValues[] MeasuresIn(List<Batch> batches) =>
        [
            .. batches[0]
                .Measures.Select(
                    (first, i) =>
                        new MeasureValues(first.Valued, Join(batches, batch => batch.Measures[i].Values))
                        {
                            Scores = FailedPaths == 0 ? Join(batches, batch => batch.Measures[i].Scores) : [],
                            OfTrend = Join(batches, batch => batch.Measures[i].OfTrend),
                            OfAllRisks = Join(batches, batch => batch.Measures[i].OfAllRisks),
                        }
                ),
        ];
}
