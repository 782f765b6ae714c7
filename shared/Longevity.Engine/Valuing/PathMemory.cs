using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Keys;

namespace Longevity.Engine.Valuing;

/// <summary>Refuses a run-off whose summary this process could not hold, before any path is made.</summary>
internal static class PathMemory
{
    // For each path while one measure is summarised. Runs of millions of paths pass under a heap of that size.
    private const int PlainBytes = 32,
        StratifiedBytes = 128,
        LifetimeBytes = 64,
        InstrumentBytes = 64;

    /// <param name="paths">The simulation's own, or those that its precision needs.</param>
    public static void Require(
        StepInputs inputs,
        string basis,
        SimulationSpec simulation,
        int paths,
        PathMeasure[] measures
    )
    {
        var (key, remedy) =
            paths == simulation.Paths ? ("paths", "Ask for fewer paths") : ("precision", "Ask for less precision");
        if ((long)paths * measures.Length > Limits.PathValues)
        {
            throw simulation.Place.Refusal(
                key,
                $"{paths:N0} paths of the {measures.Length:N0} measures on '{basis}' are more than the limit of {Limits.PathValues:N0} values. {remedy}, or divide the measures between studies."
            );
        }

        var ofSummary = measures.Any(measure => measure.LinearPart is not null) ? StratifiedBytes : PlainBytes;
        var ofKeptValues = inputs.IsInMemory ? measures.Length * sizeof(double) : 0;
        var ofLifetimes = inputs.Study.DrawsLifetimes(basis) ? LifetimeBytes : 0;
        long bytesAPath = ofSummary + ofLifetimes + OfHedges(inputs.Study, basis) + ofKeptValues;
        var available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (measures.Length > 0 && paths * bytesAPath > available)
        {
            throw simulation.Place.Refusal(
                key,
                $"the summary of {paths:N0} paths on '{basis}' needs about {paths * bytesAPath / 1e6:N0} MB, and this process may use "
                    + $"{available / 1e6:N0} MB. {remedy}, or give it more memory."
            );
        }
    }

    // One step holds every instrument of a fund's hedges, on each basis that they are measured on.
    private static int OfHedges(Study study, string basis) =>
        study
            .HedgedOn(basis)
            .Select(fund =>
                study
                    .HedgesOn(fund, basis)
                    .Sum(hedge => hedge.Instruments.Count * hedge.Bases.Count() * InstrumentBytes)
            )
            .DefaultIfEmpty()
            .Max();
}
