using Longevity.Actuarial.Funds;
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
        ChangeOptions options,
        Func<Task<(StudyBundle Earlier, StudyBundle Later)?>> loadFiles,
        CancellationToken cancel
    )
    {
        var files = new Lazy<Task<(StudyBundle Earlier, StudyBundle Later)?>>(loadFiles);
        var bridges = new List<Bridge>();
        var isPaidAmbiguous = options.Paid is not null && runs.Valuations.Keys.Count(runs.HasMoved) > 1;
        options = isPaidAmbiguous ? options with { Paid = null } : options;
        foreach (var (name, old) in runs.Valuations)
        {
            var earlier = runs.Earlier.Valuations[old].Bases;
            var later = runs.Later.Valuations[name].Bases;
            var causes = runs.Causes(name);
            (RunSide Earlier, RunSide Later)? sides = null;
            Revaluations? between = null;
            foreach (var (place, (from, basis)) in Pairs(runs, [.. earlier.Keys], [.. later.Keys]).Index())
            {
                List<Cause> all = runs.IsSameBasis(from, basis) ? causes : [.. causes, Cause.Mortality];
                var isAnalysed = place == 0 && runs.HasMoved(name);
                if ((all.Count > 1 || isAnalysed) && sides is null && await files.Value is { } both)
                {
                    sides = SidesOf(runs, name, both);
                    between = new(sides.Value.Earlier, sides.Value.Later, cancel);
                }

                var bridge = new Bridge(name, from, basis, earlier[from].BestEstimate, later[basis].BestEstimate, []);
                bridge = bridge with { Steps = Steps(bridge, all, between) };
                bridges.Add(isAnalysed ? WithChange(bridge, sides, options, cancel) : bridge);
            }
        }

        ChangeNote unused = new(
            "paid-not-used",
            IsWarning: true,
            "'paid' is not used, since several valuations are compared. Give it in a study's 'changes'."
        );
        return bridges.ConvertAll(bridge =>
            isPaidAmbiguous && bridge.ChangeNotes is { } notes
                ? bridge with
                {
                    ChangeNotes = [.. notes, unused],
                }
                : bridge
        );
    }

    /// <summary>The file of the people whom one valuation's analysis of change concerns. Null if there are none.</summary>
    public static byte[]? PeopleToCheck(
        RunPair runs,
        string valuation,
        (StudyBundle Earlier, StudyBundle Later) files,
        CancellationToken cancel
    )
    {
        var (earlier, later) = SidesOf(runs, valuation, files);

        // Whether the absent died or left changes nobody's finding.
        return new ChangeBetweenRuns(earlier, later, new(MemberStatus.Left), cancel).PeopleToCheck();
    }

    private static (RunSide Earlier, RunSide Later) SidesOf(
        RunPair runs,
        string name,
        (StudyBundle Earlier, StudyBundle Later) files
    )
    {
        var old = runs.Valuations[name];
        return (
            new(files.Earlier, old, runs.Earlier.Valuations[old].Bases),
            new(files.Later, name, runs.Later.Valuations[name].Bases)
        );
    }

    private static Bridge WithChange(
        Bridge bridge,
        (RunSide Earlier, RunSide Later)? sides,
        ChangeOptions options,
        CancellationToken cancel
    )
    {
        if (sides is not var (earlier, later))
        {
            return bridge with
            {
                ChangeNotes = ChangeBetweenRuns.Unavailable(
                    "It needs both runs' member files, and a run's files have expired. Run that study again."
                ),
            };
        }
        var (change, notes) = new ChangeBetweenRuns(earlier, later, options, cancel).Analyse();
        return bridge with { Change = change, ChangeNotes = notes };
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
