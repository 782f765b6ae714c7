using System.Text.Json.Nodes;

namespace Longevity.Studies.Documents;

/// <summary>A part of results.json. Each step of a run adds its own, and reporting merges them.</summary>
internal sealed class Findings
{
    private readonly JsonObject tree = [];
    private readonly HashSet<string> warned = [];

    /// <summary>Puts a value at a path. Fields that are already there stay, unless the value has them too.</summary>
    public void Add<T>(T value, params IReadOnlyList<string> path)
    {
        var node = ResultsJson.ToNode(value);
        foreach (var key in path.Reverse())
            node = new JsonObject { [key] = node };
        Merge(tree, (JsonObject)node!);
    }

    public void Warn(params IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            if (warned.Add(warning))
                Add<string[]>([warning], "warnings");
        }
    }

    public void Include(byte[] json) => Merge(tree, (JsonObject)JsonNode.Parse(json)!);

    public string ToJson() => tree.ToJsonString();

    public StudyResults ToResults()
    {
        var results = ResultsJson.Read(tree);
        return results with { Warnings = [.. results.Warnings.Distinct()] };
    }

    private static void Merge(JsonObject target, JsonObject source)
    {
        var entries = source.ToList();
        source.Clear();
        foreach (var (key, value) in entries)
        {
            if (value is JsonObject part && target[key] is JsonObject existing)
                Merge(existing, part);
            else if (value is JsonArray more && key == "warnings" && target[key] is JsonArray list)
                target[key] = new JsonArray([.. list.Concat(more).Select(item => item?.DeepClone())]);
            else
                target[key] = value;
        }
    }
}
