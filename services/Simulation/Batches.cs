using System.Text.Json.Nodes;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;
using Longevity.Hosting;

namespace Longevity.Simulation;

internal static class Batches
{
    /// <summary>Some paths in order, without those whose refit failed. Each overwrites the one before.</summary>
    public static IEnumerable<T> Scenarios<T>(
        this Step step,
        Func<PathSeed, T?> simulate,
        string basis,
        int firstPath,
        int paths
    )
        where T : class
    {
        var seed = step.Study.PathOf(basis, firstPath);
        for (var path = firstPath; path < firstPath + paths; path++)
        {
            step.Cancel.ThrowIfCancellationRequested();
            if (simulate(seed with { Path = path }) is { } scenario)
                yield return scenario;
        }

        Telemetry.Simulated(paths);
    }

    /// <summary>Values some measures on each path while its rates are in cache, and stores the values.</summary>
    public static async Task ValuePaths(
        this Step step,
        string stepId,
        string basisName,
        PathMeasure[] measures,
        Func<PathGenerator, Func<PathSeed, Scenario?>> kind,
        int firstPath,
        int paths
    )
    {
        var basis = await step.Load(Artifacts.Basis(basisName));
        var generator = basis.Paths(RateWindow.Union(measures.Select(one => one.Measure.Window(basis.Domain))));
        var valuers = Array.ConvertAll(measures, one => one.Measure.Valuer());
        var values = Array.ConvertAll(measures, _ => new List<double>(paths));
        foreach (var scenario in step.Scenarios(kind(generator), basisName, firstPath, paths))
        {
            for (var i = 0; i < valuers.Length; i++)
                values[i].Add(valuers[i](scenario));
        }

        await step.SaveBatch(
            stepId,
            firstPath,
            paths,
            [.. measures.Select(one => string.Join('/', one.ResultPath))],
            values
        );
    }

    /// <summary>Stores a batch's values, with a summary of the named ones for people who query the store.</summary>
    /// <param name="values">For each measure, its value on each path that did not fail.</param>
    public static Task SaveBatch(
        this Step step,
        string stepId,
        int firstPath,
        int paths,
        IReadOnlyList<string> measures,
        List<double>[] values
    )
    {
        var failed = paths - values[0].Count;
        var summaries = measures
            .Zip(values)
            .Where(one => one.Second.Count > 0 && one.Second.TrueForAll(double.IsFinite))
            .Select(one => new JsonObject
            {
                ["measure"] = one.First,
                ["mean"] = one.Second.Average(),
                ["minimum"] = one.Second.Min(),
                ["maximum"] = one.Second.Max(),
            });
        var summary = new JsonObject
        {
            ["first_path"] = firstPath,
            ["paths"] = paths,
            ["failed_paths"] = failed,
            ["measures"] = new JsonArray([.. summaries]),
        };
        return step.Save(
            Artifacts.Batch(stepId),
            new(Array.ConvertAll(values, all => all.ToArray()), failed),
            summary.ToJsonString()
        );
    }
}
