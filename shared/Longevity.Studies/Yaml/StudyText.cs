using System.Text;
using System.Text.Json.Nodes;
using Longevity.Formats;

namespace Longevity.Studies.Yaml;

/// <summary>
/// A study file as a tree that can be changed and written again, whether or not it is a whole study yet. Writing keeps
/// the comments at its top, and no others.
/// </summary>
internal sealed class StudyText(JsonObject root, string heading = "")
{
    // A section's entries stay when they are empty, and so do tranches, which name a column.
    private const int EntryDepth = 2;
    private const string Tranches = "tranches";

    public JsonNode? this[params string[] path] =>
        path.Aggregate((JsonNode?)root, (node, key) => (node as JsonObject)?[key]);

    /// <exception cref="InvalidInputException">It is not YAML.</exception>
    public static StudyText Parse(InputFile file)
    {
        using var reader = file.OpenText();
        var comments = reader.ReadToEnd().Split('\n').TakeWhile(line => line.StartsWith('#'));
        var heading = string.Concat(comments.Select(line => $"{line.TrimEnd()}\n"));
        return new(Convert(YamlTree.Parse(file)) as JsonObject ?? [], heading);
    }

    /// <summary>Null unless there is one plain value.</summary>
    public string? Text(params string[] path) => (this[path] as JsonValue)?.ToString();

    /// <summary>A plain value counts as a list of one.</summary>
    public List<string> List(params string[] path) =>
        this[path] switch
        {
            JsonArray items => [.. items.OfType<JsonValue>().Select(item => item.ToString())],
            JsonValue only => [only.ToString()],
            _ => [],
        };

    public List<string> Keys(params string[] path) => [.. (this[path] as JsonObject ?? []).Select(entry => entry.Key)];

    /// <summary>Empty text removes the key.</summary>
    public void Set(string[] path, string text) => Set(path, text.Length == 0 ? null : JsonValue.Create(text));

    /// <summary>An empty list removes the key.</summary>
    public void SetList(string[] path, IEnumerable<string> items) =>
        Set(path, items.Any() ? new JsonArray([.. items.Select(item => JsonValue.Create(item))]) : null);

    /// <summary>Null removes the key, with any mapping that it leaves empty.</summary>
    public void Set(string[] path, JsonNode? value)
    {
        if (value is not null)
        {
            Mapping(path[..^1])[path[^1]] = value;
        }
        else if (this[path[..^1]] is JsonObject parent && parent.Remove(path[^1]) && parent.Count == 0)
        {
            if (path.Length - 1 is not (0 or EntryDepth) && path is not [.., Tranches, _, _])
                Set(path[..^1], value: null);
        }
    }

    /// <summary>Makes a key the last of its mapping.</summary>
    public void MoveToEnd(string[] path)
    {
        if (
            this[path[..^1]] is JsonObject parent
            && parent.TryGetPropertyValue(path[^1], out var value)
            && parent.Remove(path[^1])
        )
        {
            parent[path[^1]] = value;
        }
    }

    /// <summary>Whether any value is this text.</summary>
    public bool Mentions(string text) => Values(root).Any(value => value.ToString() == text);

    public void Replace(string text, string other)
    {
        foreach (var value in Values(root).Where(value => value.ToString() == text).ToList())
            value.ReplaceWith(JsonValue.Create(other));
    }

    public override string ToString()
    {
        var text = new StringBuilder(heading);
        foreach (var (key, value) in root)
        {
            if (value is JsonObject && text.Length > 0)
                text.Append('\n');
            Write(text, key, value, depth: 0);
        }

        return text.ToString();
    }

    private static JsonNode? Convert(Node node) =>
        node switch
        {
            Scalar scalar => JsonValue.Create(scalar.Text),
            Sequence list => new JsonArray([.. list.Items.Select(Convert)]),
            Mapping map => new JsonObject(
                map.Entries.Select(one => KeyValuePair.Create(one.Key, Convert(one.Value.Value)))
            ),
            _ => null,
        };

    private static IEnumerable<JsonNode> Values(JsonNode? node) =>
        node switch
        {
            JsonObject map => map.SelectMany(entry => Values(entry.Value)),
            JsonArray list => list.SelectMany(Values),
            _ => node is null ? [] : [node],
        };

    private static void Write(StringBuilder text, string key, JsonNode? value, int depth)
    {
        text.Append(' ', 2 * depth).Append(YamlText.Scalar(key)).Append(':');
        if (value is not JsonObject { Count: > 0 } map)
        {
            text.Append(' ').Append(Inline(value)).Append('\n');
            return;
        }
        text.Append('\n');
        foreach (var entry in map)
            Write(text, entry.Key, entry.Value, depth + 1);
    }

    private static string Inline(JsonNode? node) =>
        node switch
        {
            JsonObject map =>
                $"{{{string.Join(", ", map.Select(one => $"{YamlText.Scalar(one.Key)}: {Inline(one.Value)}"))}}}",
            JsonArray list => $"[{string.Join(", ", list.Select(Inline))}]",
            _ => node is null ? "null" : YamlText.Scalar(node.ToString()),
        };

    // A plain value gives way to a mapping.
    private JsonObject Mapping(string[] path)
    {
        var map = root;
        foreach (var key in path)
        {
            if (map[key] is not JsonObject inner)
                map[key] = inner = [];
            map = inner;
        }

        return map;
    }
}
