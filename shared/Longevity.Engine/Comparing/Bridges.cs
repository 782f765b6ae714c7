using Longevity.Studies.Comparisons;
using Longevity.Studies.Documents;

namespace Longevity.Engine.Comparing;

/// <summary>Splits the change in each best estimate by cause, changing one cause at a time.</summary>
internal static class Bridges
{
    private static readonly Revaluation FilesExpired = new(null, "A run's files have expired.");

    /// <param name="loadFiles">Gives both runs' files, or null if some are gone. It is called only if needed.</param>
    public static async Task<List<Bridge>> Between(
        RunPair runs,
        Func<Task<(StudyBundle Earlier, StudyBundle Later)?>> loadFiles,
        CancellationToken cancel
    )
    {
        var files = new Lazy<Task<(StudyBundle Earlier, StudyBundle Later)?>>(loadFiles);
        var bridges = new List<Bridge>();
        foreach (var (name, old) in runs.Valuations)
        {
            var earlier = runs.Earlier.Valuations[old].Bases;
            var causes = runs.Causes(name);
            Revaluations? between = null;
            var later = runs.Later.Valuations[name].Bases;
            foreach (var (from, basis) in Pairs(runs, [.. earlier.Keys], [.. later.Keys]))
            {
                List<Cause> all = runs.IsSameBasis(from, basis) ? causes : [.. causes, Cause.Mortality];
                if (all.Count > 1 && between is null && await files.Value is { } both)
                    between = new(new(both.Earlier, old, earlier), new(both.Later, name, later), cancel);
                var bridge = new Bridge(name, from, basis, earlier[from].BestEstimate, later[basis].BestEstimate, []);
                bridges.Add(bridge with { Steps = Steps(bridge, all, between) });
            }
        }

        return bridges;
    }

    // From one headline to the other, and then each later basis from its earlier self.
    private static IEnumerable<(string From, string To)> Pairs(
        RunPair runs,
        List<string> earlier,
        List<string> later
    ) =>
        later
            .Select(basis => (earlier.Find(old => old == runs.Bases.GetValueOrDefault(basis)) ?? earlier[0], basis))
            .Prepend((earlier[0], later[0]))
            .Distinct();

    private static List<BridgeStep> Steps(Bridge bridge, List<Cause> causes, Revaluations? between)
    {
        if (causes.Count == 0)
            return bridge.Later == bridge.Earlier ? [] : [new([Cause.Version], bridge.Later - bridge.Earlier)];

        // The later run too may come from another version than this one, which values the steps.
        var end = causes is [Cause.Version, _, ..]
            ? between?.OfLater(bridge.LaterBasis).Value ?? bridge.Later
            : bridge.Later;
        var steps = new List<BridgeStep>();
        var unvalued = new List<Cause>();
        string? reason = null;
        var reached = bridge.Earlier;
        foreach (var cause in causes)
        {
            unvalued.Add(cause);
            var revaluation =
                cause == causes[^1] ? new(end) : between?.After(cause, bridge.EarlierBasis) ?? FilesExpired;
            reason ??= revaluation.Failure;
            if (revaluation.Value is not { } value)
                continue;
            var ofVersion = unvalued[0] == Cause.Version ? bridge.Later - end : 0;
            steps.Add(new([.. unvalued], value - reached + ofVersion) { Reason = reason });
            unvalued.Clear();
            reason = null;
            reached = value;
        }

        return steps;
    }
}
