using System.Text.Json.Nodes;
using Longevity.Formats;

namespace Longevity.Studies.Yaml;

/// <summary>A mapping with fixed keys. It learns them as its reader asks for them, then refuses any other.</summary>
internal sealed class Section
{
    private readonly Entry entry;
    private readonly OrderedDictionary<string, (int KeyLine, Node Value)> given;
    private readonly OrderedDictionary<string, Func<JsonObject>> known = [];
    private readonly List<string> required = [];
    private readonly List<string> namedKeys = [];
    private readonly int problemsBefore;
    private Problem? brokenRule;

    private Section(Entry entry)
    {
        this.entry = entry;
        given = (entry.Node as Mapping)?.Entries ?? [];
        problemsBefore = entry.Context.Problems.Count;
    }

    public Place Place =>
        new(entry.File, entry.Path, entry.Line, given.ToDictionary(pair => pair.Key, pair => pair.Value.KeyLine));

    /// <summary>
    /// A reader must ask for every key that it accepts, whichever are given: the schema is what it asks of an empty
    /// mapping.
    /// </summary>
    public static Kind<T> Of<T>(Func<Section, T> read) =>
        new(
            () => SchemaOf(read),
            entry =>
            {
                if (entry.Node is not (Mapping or Empty))
                    return entry.Refuse<T>("expected keys and values, such as { key: value }.");
                var section = new Section(entry);
                var value = read(section);
                foreach (var (key, (line, node)) in section.given.Where(pair => !section.known.ContainsKey(pair.Key)))
                {
                    (entry with { Line = line, File = node.File ?? entry.File }).Refuse(
                        $"unknown key {Wording.Quote(key)}. {Wording.Suggest(key, section.known.Keys)}"
                    );
                }

                // A key may be missing, or a rule across keys broken, only because one is misspelt.
                if (section.brokenRule is { } broken && section.given.Keys.All(section.known.ContainsKey))
                    entry.Context.Problems.Add(broken);
                return value;
            }
        );

    /// <summary>A mapping whose other keys depend on the value of one, such as 'model'.</summary>
    public static Kind<T> OneOf<T>(string key, IReadOnlyDictionary<string, Func<Section, T>> variants)
    {
        var kinds = variants.ToDictionary(
            variant => variant.Key,
            variant =>
                Of(section =>
                {
                    section.Required(key, Scalars.Choice((variant.Key, true)), $"The {key}.");
                    return variant.Value(section);
                })
        );
        return new(
            () => new() { ["oneOf"] = new JsonArray([.. kinds.Values.Select(kind => kind.Schema())]) },
            entry =>
            {
                if (entry.Node is not Mapping mapping || !mapping.Entries.TryGetValue(key, out var chosen))
                {
                    return entry.Refuse<T>(
                        $"'{key}' is missing. Add it, with one of: {string.Join(", ", kinds.Keys)}."
                    );
                }
                var kind = Scalars
                    .Choice([.. kinds.Select(pair => (pair.Key, pair.Value))])
                    .Read(entry.Child(key, chosen.KeyLine, chosen.Value));
                return kind is null ? default! : kind.Read(entry);
            }
        );
    }

    /// <summary>The keys under which a reader asks for named entries.</summary>
    public static IEnumerable<string> NamedKeysOf<T>(Func<Section, T> read) => Asked(read).namedKeys;

    public IEnumerable<string> Keys => given.Keys;

    public bool Has(string key) => given.ContainsKey(key);

    public T Required<T>(string key, Kind<T> kind, string description)
    {
        required.Add(key);
        if (Find(key, kind, description, null) is { } child)
            return kind.Read(child);
        var message = $"'{key}' is missing. Add it: {char.ToLowerInvariant(description[0])}{description[1..]}";
        if (Wording.Nearest(key, given.Keys, mostEdits: 1) is null)
            entry.RefuseMissing(key, message);
        else
            brokenRule ??= Place.Problem(null, message, key);
        return default!;
    }

    /// <param name="fallback">The default, as a user would write it; commas part a list.</param>
    public T Get<T>(string key, Kind<T> kind, string fallback, string description)
    {
        Node standard = fallback.Contains(", ")
            ? new Sequence(entry.Line, [.. fallback.Split(", ").Select(item => new Scalar(entry.Line, item))])
            : new Scalar(entry.Line, fallback);
        return kind.Read(Find(key, kind, description, fallback) ?? entry.Child(key, entry.Line, standard));
    }

    public T? Optional<T>(string key, Kind<T> kind, string description)
        where T : class => Find(key, kind, description, null) is { } child ? kind.Read(child) : null;

    public T? Maybe<T>(string key, Kind<T> kind, string description)
        where T : struct => Find(key, kind, description, null) is { } child ? kind.Read(child) : null;

    public IReadOnlyList<T> List<T>(string key, Kind<T> kind, string description) =>
        Optional(key, kind.List(allowEmpty: true), description) ?? [];

    public IReadOnlyDictionary<string, T> Named<T>(string key, Kind<T> kind, string description)
    {
        namedKeys.Add(key);
        var named = kind.Named();
        return Find(key, named, description, null) is { Node: not Empty } child
            ? named.Read(child)
            : new Dictionary<string, T>();
    }

    /// <summary>A rule across keys. It is tried only when the keys themselves were read without a problem.</summary>
    public void Require(Func<bool> holds, string? key, string message, params IReadOnlyList<string> keys)
    {
        if (brokenRule is null && entry.Context.Problems.Count == problemsBefore && entry.Line > 0 && !holds())
            brokenRule = Place.Problem(key, message, keys);
    }

    // An empty mapping, once a reader has asked it for every key.
    private static Section Asked<T>(Func<Section, T> read)
    {
        var section = new Section(new(new(""), "", 0, new Empty(0)));
        read(section);
        return section;
    }

    private static JsonObject SchemaOf<T>(Func<Section, T> read)
    {
        var section = Asked(read);
        var schema = new JsonObject
        {
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["properties"] = new JsonObject(
                section.known.Select(key => KeyValuePair.Create(key.Key, (JsonNode?)key.Value()))
            ),
        };
        if (section.required.Count > 0)
            schema["required"] = new JsonArray([.. section.required.Select(key => (JsonNode)key)]);
        return schema;
    }

    private Entry? Find<T>(string key, Kind<T> kind, string description, string? fallback)
    {
        known[key] = () =>
        {
            var schema = kind.Schema();
            schema["description"] = fallback is null ? description : $"{description} Default: {fallback}.";
            return schema;
        };
        return given.TryGetValue(key, out var found) ? entry.Child(key, found.KeyLine, found.Value) : null;
    }
}
