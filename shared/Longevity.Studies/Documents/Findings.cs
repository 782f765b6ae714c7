using System.Text.Json.Nodes;
using Longevity.Formats;

namespace Longevity.Studies.Documents;

/// <summary>A part of a run's results. Each step has its own, and no two may write the same field.</summary>
internal sealed class Findings
{
    private const string DiagnosticsKey = "diagnostics";
    private readonly JsonObject tree = [];
    private readonly List<Diagnostic> diagnostics = [];

    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics;

    public static Findings FromJson(byte[] json)
    {
        var findings = new Findings();
        var stored = JsonNode.Parse(json)?.AsObject() ?? [];
        if (stored[DiagnosticsKey] is { } listed)
            findings.diagnostics.AddRange(ResultsJson.FromNode<List<Diagnostic>>(listed) ?? []);
        stored.Remove(DiagnosticsKey);
        Merge(findings.tree, stored);
        return findings;
    }

    /// <summary>A record may leave some of its fields empty, for other steps to write.</summary>
    /// <exception cref="InvalidOperationException">Some part of it has been written already.</exception>
    public void Add<T>(ResultField<T> field, T value) => Place(field.Path, ResultsJson.ToNode(value));

    /// <summary>Makes an empty entry, so that the results keep the study's order whichever step fills it.</summary>
    public void Reserve<T>(ResultField<T> field) => Place(field.Path, new JsonObject());

    public void Add(IEnumerable<Diagnostic> more)
    {
        foreach (var diagnostic in more)
        {
            if (
                !diagnostics.Exists(earlier => earlier.Subject == diagnostic.Subject && earlier.Text == diagnostic.Text)
            )
            {
                diagnostics.Add(diagnostic);
            }
        }
    }

    /// <summary>Takes over another step's findings, and leaves those empty.</summary>
    /// <exception cref="InvalidOperationException">Both have the same field.</exception>
    public void Take(Findings other)
    {
        Merge(tree, other.tree);
        Add(other.diagnostics);
        other.diagnostics.Clear();
    }

    public string ToJson()
    {
        if (diagnostics.Count > 0)
            tree[DiagnosticsKey] = ResultsJson.ToNode(diagnostics);
        var json = tree.ToJsonString();
        tree.Remove(DiagnosticsKey);
        return json;
    }

    /// <summary>The diagnostics are as the steps gave them, and not yet joined by cause.</summary>
    public (StudyResults Results, IReadOnlyList<Diagnostic> Diagnostics) ToResults() =>
        (ResultsJson.Read(tree), diagnostics);

    private static void Merge(JsonObject target, JsonObject source)
    {
        var entries = source.ToList();
        source.Clear();
        foreach (var (key, value) in entries)
        {
            if (value is JsonObject part && target[key] is JsonObject existing)
                Merge(existing, part);
            else if (!target.TryAdd(key, value))
                throw new InvalidOperationException($"The result {target.GetPath()}.{key} is written twice.");
        }
    }

    private void Place(IReadOnlyList<string> path, JsonNode? node)
    {
        foreach (var key in path.Skip(1).Reverse())
            node = new JsonObject { [key] = node };
        Merge(tree, new() { [path[0]] = node });
    }
}
