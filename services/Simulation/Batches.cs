using System.Text.Json.Nodes;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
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
        var underlyings = await UnderlyingValues.Load(step, basisName, basis.Domain, kind);
        var windows = measures.Select(one => one.Measure.Window(basis.Domain)).Concat(underlyings.Windows);
        var simulate = kind(basis.Paths(RateWindow.Union(windows)));
        var columns = Columns(measures);
        var values = columns.ConvertAll(_ => new List<double>(paths));
        foreach (var scenario in step.Scenarios(WithUnderlyings, basisName, firstPath, paths))
        {
            for (var i = 0; i < columns.Count; i++)
                values[i].Add(columns[i].Valuer(scenario));
            underlyings.Keep();
        }

        // Without its failed paths, a sample's scores are no longer normal.
        var seed = step.Study.PathOf(basisName, firstPath);
        var scores = new Dictionary<int, double[]>();
        foreach (var (place, measure) in measures.Index())
        {
            if (measure.LinearPart is { } linear && values[0].Count == paths)
            {
                scores[place] =
                [
                    .. Enumerable.Range(firstPath, paths).Select(path => linear.Score(seed with { Path = path })),
                ];
            }
        }

        await step.SaveBatch(
            stepId,
            firstPath,
            paths,
            [.. measures.Select(one => string.Join('/', one.ResultPath))],
            [.. values, .. underlyings.Values],
            [.. columns.Select(column => column.Name), .. underlyings.Names],
            scores
        );

        Scenario? WithUnderlyings(PathSeed seed) =>
            simulate(seed) is { } scenario && underlyings.Value(seed, scenario) ? scenario : null;
    }

    /// <summary>Stores a batch's values, with a summary of the named ones for people who query the store.</summary>
    /// <param name="values">For each measure, its value on each path that did not fail.</param>
    /// <param name="columns">Their names, if a step will look for some of them.</param>
    public static Task SaveBatch(
        this Step step,
        string stepId,
        int firstPath,
        int paths,
        IReadOnlyList<string> measures,
        List<double>[] values,
        IReadOnlyList<string>? columns = null,
        Dictionary<int, double[]>? scores = null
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
            new(Array.ConvertAll(values, all => all.ToArray()), failed)
            {
                Columns = columns ?? [],
                Scores = scores ?? [],
            },
            summary.ToJsonString()
        );
    }

    // The measures, then the parts of a fund that are read off the same lifetimes.
    private static List<(string Name, Func<Scenario, double> Valuer)> Columns(PathMeasure[] measures)
    {
        List<(string, Func<Scenario, double>)> columns = [],
            covered = [];
        foreach (var (path, measure) in measures)
        {
            if (measure is not RandomLifetimes lifetimes)
            {
                columns.Add((BatchValues.Column(path), measure.Valuer()));
                continue;
            }

            var draws = lifetimes.Draws();
            columns.Add((BatchValues.Column(path), draws.Value));
            foreach (var (index, underlying) in lifetimes.Covers.Keys.Index())
                covered.Add((HedgedFund.DrawnColumn(lifetimes.Name, underlying), _ => draws.Covered[index]));
        }

        return [.. columns, .. covered];
    }
}
