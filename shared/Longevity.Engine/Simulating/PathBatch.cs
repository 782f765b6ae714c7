using System.Text.Json.Nodes;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Numerics;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Studies.Stresses;

namespace Longevity.Engine.Simulating;

/// <summary>Makes one batch of a set's paths, and values every measure on each while its rates are in cache.</summary>
internal sealed class PathBatch
{
    private readonly PathKind kind;
    private readonly Func<PathSeed, Scenario?> simulate;
    private readonly UnderlyingValues underlyings;
    private readonly MeasureColumn[] columns;

    private PathBatch(StepInputs inputs, string basisName, PathSet set)
    {
        kind = set.Kind;
        var basis = inputs.Basis(basisName);
        var measures = inputs.Get(Artifacts.PathMeasures(basisName, set));
        underlyings = new(inputs, basisName, kind);
        var windows = measures.Select(one => one.Measure.Window(basis.Domain)).Concat(underlyings.Windows);
        simulate = kind.Of(basis.Paths(RateWindow.Union(windows)));
        columns = Array.ConvertAll(measures, measure => new MeasureColumn(measure));
    }

    public static StepOutput Do(SimulateBatch command, StepInputs inputs)
    {
        var set = inputs.Study.PathSetOf(command.Stress);
        var work = new PathBatch(inputs, command.Basis, set);
        var seeds = inputs.Seeds(command.Basis, command.FirstPath, command.Paths);
        var failed = command.Paths - seeds.Count(work.TryAdd);

        // Without its failed paths, a sample's scores are no longer normal.
        var batch = new Batch(
            Array.ConvertAll(work.columns, column => column.ToValues(failed == 0 ? seeds : [])),
            [.. work.underlyings.Columns, .. work.columns.SelectMany(column => column.Covers())],
            failed
        );
        var output = new StepOutput { PathsSimulated = command.Paths };
        foreach (var (part, kept) in batch.Split(PathsIn(set, command.Basis, inputs)).Index())
            output.Keep(Artifacts.Batch(command.StepId, part), kept, part == 0 ? Summary(command, batch) : null);
        return output;
    }

    private static int PathsIn(PathSet set, string basis, StepInputs inputs)
    {
        if (set != PathSet.RunOff || inputs.Study.Simulation is not { } simulation)
            return set.Count;
        return simulation.Precision is null ? simulation.Paths : inputs.Get(Artifacts.PathsNeeded(basis))[0];
    }

    private static string Summary(SimulateBatch command, Batch batch)
    {
        var measures =
            from measure in batch.Measures
            where measure.Values.Length > 0 && Array.TrueForAll(measure.Values, double.IsFinite)
            select new JsonObject
            {
                ["measure"] = measure.Valued.Distribution.ToString(),
                ["mean"] = measure.Values.Average(),
                ["minimum"] = measure.Values.Min(),
                ["maximum"] = measure.Values.Max(),
            };
        var summary = new JsonObject
        {
            ["first_path"] = command.FirstPath,
            ["paths"] = command.Paths,
            ["failed_paths"] = batch.FailedPaths,
            ["measures"] = new JsonArray([.. measures]),
        };
        return summary.ToJsonString();
    }

    // False if some refit on the path has no optimum. Nothing is then kept of it.
    private bool TryAdd(PathSeed seed)
    {
        var first = kind == PathKind.Estimates ? seed with { Risks = Risks.Level } : seed;
        if (simulate(first) is not { } scenario || !underlyings.Value(first, scenario))
            return false;
        foreach (var column in columns)
            column.Value(scenario);
        if (kind == PathKind.Estimates && !TryValueOtherRisks(seed))
            return false;
        foreach (var column in columns)
            column.Keep();
        underlyings.Keep();
        return true;
    }

    private bool TryValueOtherRisks(PathSeed seed)
    {
        if (simulate(seed with { Risks = Risks.Trend }) is not { } trend)
            return false;
        foreach (var column in columns)
            column.ValueTrend(trend);
        if (simulate(seed with { Risks = Risks.Level | Risks.Trend }) is not { } both)
            return false;
        var lifetimeShock = seed.Stream("lifetimes").Normal();
        foreach (var column in columns)
            column.ValueAllRisks(both, lifetimeShock);
        return true;
    }

    /// <summary>One measure's values on the paths so far, and on the one in hand.</summary>
    private sealed class MeasureColumn
    {
        private readonly PathMeasure measure;
        private readonly LifetimeDraws? draws;
        private readonly Func<Scenario, double> valuer;
        private readonly List<double> values = [];
        private readonly List<double> ofTrend = [];
        private readonly List<double> ofAllRisks = [];

        // The parts of a fund that swaps cover, which are read off the same lifetimes.
        private readonly (string Name, List<double> Values)[] covers;
        private (double Value, double? OfTrend, double? OfAllRisks) inHand;

        public MeasureColumn(PathMeasure measure)
        {
            this.measure = measure;
            var lifetimes = measure.Measure as RandomLifetimes;
            draws = lifetimes?.Draws();
            valuer = draws is null ? measure.Measure.Valuer() : draws.Value;
            covers = [.. lifetimes?.Covers.Keys.Select(name => (name, new List<double>())) ?? []];
        }

        public void Value(Scenario path) => inHand.Value = valuer(path);

        public void ValueTrend(Scenario path) => inHand.OfTrend = valuer(path);

        public void ValueAllRisks(Scenario path, double lifetimeShock) =>
            inHand.OfAllRisks = valuer(path) + (lifetimeShock * (measure.LifetimeStandardDeviation ?? 0));

        public void Keep()
        {
            values.Add(inHand.Value);
            if (inHand is (_, { } trend, { } all))
            {
                ofTrend.Add(trend);
                ofAllRisks.Add(all);
            }
            for (var cover = 0; draws is not null && cover < covers.Length; cover++)
                covers[cover].Values.Add(draws.Covered[cover]);
        }

        /// <param name="scored">The paths to score on its linear part.</param>
        public MeasureValues ToValues(IEnumerable<PathSeed> scored) =>
            new(measure.Valued, [.. values])
            {
                Scores = measure.LinearPart is { } linear ? [.. scored.Select(linear.Score)] : [],
                OfTrend = [.. ofTrend],
                OfAllRisks = [.. ofAllRisks],
            };

        public IEnumerable<UnderlyingColumn> Covers() =>
            covers.Select(cover => new UnderlyingColumn(
                measure.Valued.Name,
                cover.Name,
                IsDrawn: true,
                [.. cover.Values]
            ));
    }
}
