using System.Text;
using System.Text.Json.Nodes;

namespace Longevity.Tests.Release;

/// <summary>Writes the manual's page of study keys from the schema.</summary>
internal sealed class KeysPage
{
    private const string Introduction = """
        # Keys of the study file

        This page is made from the program's schema by `make reference`. [The study file](study.md) says how a study is laid out. A key in **bold** is required wherever the key above it is given, and a dot joins a key to one within it. The age-period-cohort models are those from `lee-carter` to `plat-reduced` in the list under [`bases`](#bases).
        """;

    private const int ManyShared = 5;

    // Nearly every file takes these, so they are listed once.
    private static readonly string[] ForReading =
    [
        "sheet",
        "where",
        "columns",
        "decimal",
        "encoding",
        "sex_codes",
        "date_order",
        "century",
    ];

    private static readonly string[] Family =
    [
        "`lee-carter`",
        "`renshaw-haberman`",
        "`apc`",
        "`cbd`",
        "`m6`",
        "`m7`",
        "`m8`",
        "`plat`",
        "`plat-reduced`",
    ];

    // One of these says which other keys an entry has.
    private static readonly string[] Kinds = ["model", "type", "what"];

    private readonly StringBuilder page = new(Introduction);
    private readonly Dictionary<string, Row> readingRows = [];
    private readonly Dictionary<string, string> firstWithSameKeys = [];
    private readonly Dictionary<string, List<Row>> rowsBySection = [];
    private string sectionInHand = "";

    public static string Of(string schema)
    {
        var writer = new KeysPage();
        var top = Properties(JsonNode.Parse(schema)).ToLookup(key => Forms(key.Value).Any(HasKeys));
        writer.List("## The study as a whole", top[false].Select(key => RowOf(key.Key, key.Value, isRequired: false)));
        foreach (var (name, section) in top[true])
            writer.Section(name, section);
        writer.List(
            "## Keys for reading a file\n\nThese go beside a file's name. A message asks for one when it is needed.",
            writer.readingRows.Values
        );
        return $"{writer.page}\n";
    }

    private static IEnumerable<JsonNode> Forms(JsonNode? schema) =>
        (schema?["anyOf"] ?? schema?["oneOf"]) is JsonArray several ? several.SelectMany(Forms)
        : schema is null ? []
        : [schema];

    private static JsonObject Properties(JsonNode? form) => form?["properties"] as JsonObject ?? [];

    private static JsonNode? Entries(JsonNode form) => form["additionalProperties"] as JsonObject;

    private static bool HasKeys(JsonNode form) => Properties(form).Count > 0 || Forms(Entries(form)).Any(HasKeys);

    private static IEnumerable<string> Words(JsonNode? schema) =>
        Forms(schema).SelectMany(form => form["enum"]?.AsArray() ?? []).Select(word => $"`{word}`").Distinct();

    private static Row RowOf(string path, JsonNode? schema, bool isRequired)
    {
        var words = Words(schema).ToList();
        var choices = words.Count > 0 ? $" Values: {string.Join(", ", words)}." : "";
        return new(isRequired ? $"**`{path}`**" : $"`{path}`", $"{schema?["description"]}{choices}");
    }

    private void Section(string name, JsonNode? schema)
    {
        sectionInHand = name;
        page.Append($"\n\n## `{name}`\n\n{schema?["description"]}");
        Kinded(Forms(schema).SelectMany(form => Entries(form) is { } entry ? Forms(entry) : [form]));
    }

    // A key that several kinds share stands once, with their names.
    private void Kinded(IEnumerable<JsonNode> forms)
    {
        var kinds = forms
            .Select(form => (Name: string.Concat(Kinds.SelectMany(key => Words(Properties(form)[key]))), Form: form))
            .ToList();
        var names = kinds.Select(kind => kind.Name).Distinct().ToList();
        if (names.TrueForAll(name => name.Length > 0))
        {
            page.Append(
                $" Its **`{Array.Find(Kinds, Properties(kinds[0].Form).ContainsKey)}`** is one of {string.Join(", ", names)}."
            );
        }
        var rows = kinds.SelectMany(kind => Rows(kind.Form, prefix: "").Select(row => (kind.Name, Row: row))).ToList();
        if (names.Count > 1)
            ListByKind(rows, names);
        else if (kinds.Count > 1)
            List("", rows.Select(one => one.Row with { Key = OptionalAtTop(one.Row.Key) }));
        else
            ListWithoutRepeats([.. rows.Select(one => one.Row)]);

        foreach (var (key, inner) in kinds.SelectMany(kind => Properties(kind.Form)).Where(key => IsKinded(key.Value)))
        {
            page.Append($"\n\n### `{key}`\n\nEach has a name of your own.");
            Kinded(Forms(Entries(inner!)));
        }
    }

    // The keys that most kinds share come first.
    private void ListByKind(List<(string Name, Row Row)> rows, List<string> names)
    {
        var sets = rows.GroupBy(one => one.Row, one => one.Name)
            .Select(same => (Row: same.Key, Kinds: same.Distinct().ToList()))
            .OrderByDescending(one => one.Kinds.Count)
            .GroupBy(one => Some(one.Kinds, names), one => one.Row);
        foreach (var set in sets)
            List($"### For {set.Key}", set);
    }

    // The measures of one life share most of their keys.
    private void ListWithoutRepeats(List<Row> rows)
    {
        var earlier = rowsBySection.FirstOrDefault(section => section.Value.Intersect(rows).Count() >= ManyShared);
        var shared = earlier.Value?.Intersect(rows).ToList() ?? [];
        if (shared.Count > 0)
            page.Append($" It takes {string.Join(", ", shared.Select(row => row.Key))}, as `{earlier.Key}` does.");
        rowsBySection[sectionInHand] = rows;
        List("", rows.Except(shared));
    }

    // An entry that has several forms needs a key in only one of them.
    private static string OptionalAtTop(string key) => key.Contains('.') ? key : key.Trim('*');

    private static string Some(List<string> kinds, List<string> all)
    {
        if (kinds.Count == all.Count)
            return "every kind";
        if (kinds is [""])
            return "a file";
        if (all.Contains("") && kinds is [var only])
            return $"`model: {only.TrimStart('`')}";
        var hasFamily = !Family.Except(kinds).Any();
        return string.Join(", ", hasFamily ? kinds.Except(Family).Prepend("age-period-cohort models") : kinds);
    }

    private static bool IsKinded(JsonNode? schema) => schema is not null && Entries(schema)?["oneOf"] is not null;

    private IEnumerable<Row> Rows(JsonNode form, string prefix)
    {
        foreach (
            var (key, schema) in Properties(form).Where(key => !(Kinds.Contains(key.Key) && Words(key.Value).Any()))
        )
        {
            var row = RowOf(
                prefix + key,
                schema,
                isRequired: form["required"]?.AsArray().Any(name => $"{name}" == key) == true
            );
            if (ForReading.Contains(key))
            {
                readingRows.TryAdd(key, RowOf(key, schema, isRequired: false));
                continue;
            }

            var inner = IsKinded(schema)
                ? []
                : Forms(schema)
                    .SelectMany(one =>
                        Entries(one) is { } entry
                            ? Forms(entry).Select(named => (Form: named, Step: ".NAME."))
                            : [(Form: one, Step: ".")]
                    )
                    .Where(one => HasKeys(one.Form))
                    .ToList();
            var shape = string.Concat(inner.Select(one => one.Form["properties"]?.ToJsonString()));
            var own = $"`{sectionInHand}.{prefix}{key}`";
            var first = firstWithSameKeys.GetValueOrDefault(shape, own);
            if (inner.Count > 0 && first != own)
            {
                yield return row with
                {
                    Meaning = $"{row.Meaning} It has the keys of {first}.",
                };
                continue;
            }

            firstWithSameKeys[shape] = own;
            foreach (var one in inner.SelectMany(one => Rows(one.Form, prefix + key + one.Step)).Prepend(row))
                yield return one;
        }
    }

    private void List(string heading, IEnumerable<Row> rows)
    {
        page.Append(heading.Length > 0 ? $"\n\n{heading}\n" : "\n");
        foreach (var same in rows.GroupBy(row => row.Meaning, row => row.Key))
            page.Append($"\n- {string.Join(", ", same.Distinct())}: {same.Key}");
    }

    private sealed record Row(string Key, string Meaning);
}
