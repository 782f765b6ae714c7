using System.Text.Json.Nodes;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>
/// A control for every key of an entry, made from the study's schema. So whatever key a message names, the form has.
/// </summary>
internal static class SchemaControls
{
    private const int DeepestKey = 5;
    private static readonly string Schema = StudyReader.Schema();

    // A JSON node is not safe to share between threads.
    private static readonly ThreadLocal<JsonNode?> Root = new(() => JsonNode.Parse(Schema));

    /// <param name="others">Keys that are not for this panel.</param>
    public static Panel Panel(StudyText study, string[] entry, string about, params string[] others) =>
        Builder.Panel.MoreSettings(
            about,
            [.. Keys(study, entry).Except(others).SelectMany(key => Of(study, [.. entry, key], entry.Length))]
        );

    public static IEnumerable<string> Keys(StudyText study, string[] entry) =>
        (At(study, entry)?["properties"] as JsonObject ?? []).Select(property => property.Key);

    private static IEnumerable<Control> Of(StudyText study, string[] path, int entryDepth)
    {
        var schema = Declared(study, path);
        var forms = Forms(schema).ToList();
        var mapping = forms.Find(form => form["properties"] is not null);
        if (mapping is not null && (forms.Count == 1 || study[path] is JsonObject))
        {
            var inner = path.Length < DeepestKey ? Keys(study, path) : [];
            return inner.SelectMany(key => Of(study, [.. path, key], entryDepth));
        }

        var label = Wording.Capitalised(string.Join(": ", path[entryDepth..]).Replace('_', ' '));
        return [Plain(study, path, forms, label) with { Help = schema?["description"]?.ToString() }];
    }

    private static Control Plain(StudyText study, string[] path, List<JsonNode> forms, string label)
    {
        var types = forms.ConvertAll(form => form["type"]?.ToString());
        var isMap = forms.Exists(form => form["additionalProperties"] is JsonObject);
        if (isMap && (forms.Count == 1 || study[path] is JsonObject))
        {
            return Pairs(
                study,
                path,
                $"{label}, as name = value",
                RuleOf(forms.SelectMany(form => Forms(form["additionalProperties"] as JsonObject)))
            );
        }
        var perCent = RuleOf(forms);
        if (types.Contains("array"))
        {
            return perCent?.OfList(study, path, $"{label}, with semicolons")
                ?? (
                    types is ["array", "number"]
                        ? study.SeveralAmounts(path, $"{label}, with semicolons")
                        : study.Several(path, $"{label}, with commas")
                );
        }
        if (perCent is not null)
            return perCent.Of(study, path, label);
        var words = types.Contains("boolean") ? new JsonArray("true", "false") : forms.FirstOrDefault()?["enum"];
        return words is JsonArray choices
            ? study.OneOf(
                path,
                label,
                [new("", "The default"), .. choices.Select(word => new Choice($"{word}", $"{word}"))]
            )
            : study.Words(path, label);
    }

    // Null unless it is a rate or a share.
    private static PerCent? RuleOf(IEnumerable<JsonNode> forms) =>
        forms.Select(form => (decimal?)form[Scalars.MostPerCent]).FirstOrDefault(most => most is not null) is { } most
            ? PerCent.UpTo(most)
            : null;

    private static Control Pairs(StudyText study, string[] path, string label, PerCent? perCent)
    {
        var names = study.Keys(path);
        var stated = names.ConvertAll(name => study.Text([.. path, name]) ?? "");
        var plain = study.Words(path, label) with { Value = Join(stated), Apply = Set };
        return perCent?.Showing(plain, stated, Join) ?? plain;

        string Join(IEnumerable<string> values) =>
            string.Join(", ", names.Zip(values, (name, value) => $"{name} = {value}"));

        void Set(string typed)
        {
            var pairs = Controls
                .Items(typed)
                .Select(item => item.Split('=', 2, StringSplitOptions.TrimEntries))
                .ToList();
            var values = pairs.ConvertAll(pair => pair[^1]);
            study.Set(path, value: null);
            foreach (var (pair, value) in pairs.Zip(perCent?.ToStudy(values) ?? values))
                study.Set([.. path, pair[0]], value);
        }
    }

    private static IEnumerable<JsonNode> Forms(JsonNode? schema) =>
        (schema?["anyOf"] ?? schema?["oneOf"]) is JsonArray several ? several.SelectMany(Forms)
        : schema is null ? []
        : [schema];

    private static JsonNode? Declared(StudyText study, string[] path)
    {
        var parent = path.Length == 1 ? Root.Value : At(study, path[..^1]);
        return parent?["properties"]?[path[^1]] ?? parent?["additionalProperties"] as JsonObject;
    }

    // The form of a mapping that suits what the study has there: its 'model' or 'type', or else the most of its keys.
    private static JsonNode? At(StudyText study, string[] path) =>
        Forms(Declared(study, path))
            .Where(form => form["type"]?.ToString() == "object")
            .Where(form => IsOfKind(form, "model", study.Text([.. path, "model"])))
            .Where(form => IsOfKind(form, "type", study.Text([.. path, "type"])))
            .MaxBy(form => study.Keys(path).Count(key => form["properties"]?[key] is not null));

    private static bool IsOfKind(JsonNode form, string key, string? word) =>
        form["properties"]?[key]?["enum"] is not JsonArray words || words.Any(one => $"{one}" == word);
}
