using System.Text.Json.Nodes;

namespace Longevity.Simulation;

internal static class Batches
{
    /// <summary>The scenarios of some paths in order, without those whose refit failed. Each overwrites the one before.</summary>
    public static IEnumerable<Scenario> Scenarios(this Step step, Func<PathSeed, Scenario?> simulate, string basis, int firstPath, int paths)
    {
        for (var path = firstPath; path < firstPath + paths; path++)
        {
            step.Cancel.ThrowIfCancellationRequested();
            if (simulate(step.Study.PathOf(basis, path)) is { } scenario)
                yield return scenario;
        }

        Telemetry.Simulated(paths);
    }

    /// <summary>Stores a batch's values, with a summary for people who query the store.</summary>
    /// <param name="values">For each measure, its value on each path that did not fail.</param>
    public static async Task SaveBatch(this Step step, string stepId, int firstPath, int paths, IReadOnlyList<IReadOnlyList<string>> measures, double[][] values)
    {
        var failed = values.Length == 0 ? 0 : paths - values[0].Length;
        var summaries = measures.Zip(values).Where(one => one.Second.Length > 0 && Array.TrueForAll(one.Second, double.IsFinite)).Select(one => new JsonObject
        {
            ["measure"] = string.Join('/', one.First),
            ["mean"] = one.Second.Average(),
            ["minimum"] = one.Second.Min(),
            ["maximum"] = one.Second.Max(),
        });
        var summary = new JsonObject { ["first_path"] = firstPath, ["paths"] = paths, ["failed_paths"] = failed, ["measures"] = new JsonArray([.. summaries]) };
        await step.Save(Artifacts.Batch(stepId), new(values, failed), summary.ToJsonString());
    }
}
