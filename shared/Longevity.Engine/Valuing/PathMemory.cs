using Longevity.Engine.Data;
using Longevity.Studies.Documents;
using Longevity.Studies.Keys;

namespace Longevity.Engine.Valuing;

/// <summary>Refuses a run-off whose summary this process could not hold, before any path is made.</summary>
internal static class PathMemory
{
    // For each path while one measure is summarised. Runs of millions of paths pass under a heap of that size.
    private const int PlainBytes = 32,
        StratifiedBytes = 128;

    /// <param name="paths">The simulation's own, or those that its precision needs.</param>
    public static void Require(
        StepInputs inputs,
        string basis,
        SimulationSpec simulation,
        int paths,
        PathMeasure[] measures
    )
    {
        var key = paths == simulation.Paths ? "paths" : "precision";
        if (Study.TooManyValues(basis, paths, measures.Length) is { } fault)
            throw simulation.Place.Refusal(key, fault, "paths");

        var ofSummary = measures.Any(measure => measure.LinearPart is not null) ? StratifiedBytes : PlainBytes;
        var ofKeptValues = inputs.IsInMemory ? measures.Length * sizeof(double) : 0;
        long bytesAPath = ofSummary + ofKeptValues;
        var available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (measures.Length > 0 && paths * bytesAPath > available)
        {
            throw simulation.Place.Refusal(
                key,
                $"the summary of {paths:N0} paths on '{basis}' needs about {paths * bytesAPath / 1e6:N0} MB, and this process may use "
                    + $"{available / 1e6:N0} MB. Ask for fewer paths, or give it more memory.",
                "paths"
            );
        }
    }
}
