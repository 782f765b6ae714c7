using System.Text.Json.Nodes;
using Longevity.Formats;
using Longevity.Library.Runs;
using Longevity.Studies.Documents;

namespace Longevity.Cli.Sessions;

/// <summary>The calls that make one entry of a study: a population, a basis, a measure of one life or a valuation.</summary>
internal static class EntryVerbs
{
    private const string Simulation = "simulation";

    /// <summary>Reads a population or fits a basis. Its description is left until it is wanted.</summary>
    public static JsonObject Define(Call call)
    {
        var request = call.Request;
        var name = request.Name ?? call.Holdings.NewPopulationName();
        var entry = Own(call, name);
        var draft = call.Compose(new(request.Folder), StudyOf(entry, call.Keys(owner: name)));
        draft = draft with { Memos = draft.Memos.With(entry) };
        var run = draft.Open(call.Cancel);
        var fingerprint = FingerprintOfOwnFiles(run.Bundle, call);
        if (request.Fingerprint is { } earlier && earlier != fingerprint)
        {
            throw new UsageException(
                $"The files of {Wording.Quote(name)} have changed since it was made, and the process that held it has ended. "
                    + "Make it again."
            );
        }

        var told = run.FitOnly();
        call.Holdings.Keep(request.Id, new HeldEntry(draft with { Files = run.Bundle.Files }, entry, run, told));
        return new()
        {
            ["name"] = name,
            ["fingerprint"] = fingerprint,
            ["warnings"] = call.Words.Warnings(told),
        };
    }

    /// <summary>All the figures of a population or a basis. With 'paths' among the keys, a basis's fans too.</summary>
    public static JsonObject Describe(Call call)
    {
        var held = call.Holdings.Get<HeldEntry>(call.Request.Of);
        call.Words.Told.AddRange(held.Told);
        call.Words.OwnPaths.AddRange([held.Own.Path() ?? "", Simulation]);
        var draft = WholeStudyKeys(call.Keys()).Aggregate(held.Draft, (one, key) => one.With(key.Key, key.Value));
        return Descriptions.Of(FinishedRun.Of(draft, call.Replies, call.Cancel), held.Own, call);
    }

    /// <summary>Values a measure of one life, or a fund.</summary>
    public static JsonObject Value(Call call)
    {
        var entry = Own(call, call.Request.Name ?? "");
        call.Words.OwnPaths.Add(Simulation);
        var keys = call.Keys();
        var ofStudy = WholeStudyKeys(keys);
        var study = StudyOf(entry, keys);
        foreach (var (key, value) in ofStudy)
            study[key] = value?.DeepClone();
        var draft = call.Compose(new(call.Request.Folder), study);
        var run = FinishedRun.Of(draft, call.Replies, call.Cancel);
        call.Holdings.Keep(call.Request.Id, new HeldRun(draft with { Files = run.InMemory.Bundle.Files }, entry, run));
        return Descriptions.Of(run, entry, call, UnusedSeed(ofStudy, entry));
    }

    private static Subject Own(Call call, string name)
    {
        var entry = Subject.Entry(call.Request.Section ?? "", name);
        call.Words.OwnPaths.Add(entry.Path() ?? "");
        return entry;
    }

    private static JsonObject StudyOf(Subject entry, JsonObject keys) =>
        new() { [entry.Section ?? ""] = new JsonObject { [entry.Name ?? ""] = keys } };

    // Takes out the arguments that a study file has outside the entry.
    private static JsonObject WholeStudyKeys(JsonObject keys)
    {
        var study = Take(keys, "seed", "currency");
        if (Take(keys, "paths", "quantiles", "precision") is { Count: > 0 } simulation)
            study[Simulation] = simulation;

        // An entry only names its stresses and indices, but a call has nowhere else to define them.
        if (keys["stresses"] is JsonObject stresses)
        {
            keys["stresses"] = Descriptions.Texts(stresses.Select(one => one.Key));
            study["stresses"] = stresses;
        }
        if (keys["indices"] is JsonObject indices && keys.Remove("indices"))
            study["indices"] = indices;
        return study;
    }

    private static JsonObject Take(JsonObject keys, params string[] names)
    {
        var taken = new JsonObject();
        foreach (var name in names)
        {
            if (keys.TryGetPropertyValue(name, out var value) && keys.Remove(name))
                taken[name] = value;
        }

        return taken;
    }

    private static IEnumerable<Diagnostic> UnusedSeed(JsonObject ofStudy, Subject entry) =>
        ofStudy.ContainsKey("seed") && !ofStudy.ContainsKey(Simulation) && !ofStudy.ContainsKey("stresses")
            ?
            [
                Diagnostic.Warning(
                    entry,
                    new("seed-not-used", "'seed' is not used, since nothing is simulated. Give 'paths'.", "paths")
                ),
            ]
            : [];

    // Those of the entries that it uses have been checked with them.
    private static string FingerprintOfOwnFiles(StudyBundle bundle, Call call)
    {
        var own = bundle.Files.Where(file => !call.Used.Any(used => used.Draft.Files.Contains(file)));
        return string.Concat(own.Select(file => file.Sha256()));
    }
}
