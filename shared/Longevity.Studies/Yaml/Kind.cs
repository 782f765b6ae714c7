using System.Text.Json.Nodes;
using Longevity.Formats;

namespace Longevity.Studies.Yaml;

/// <summary>
/// A kind of value in a study: how to read it, and its JSON Schema. One definition gives both, so they cannot drift
/// apart.
/// </summary>
internal sealed record Kind<T>(Func<JsonObject> Schema, Func<Entry, T> Read)
{
    public Kind<TResult> Select<TResult>(Func<T, TResult> change) => new(Schema, entry =>
        {
            var before = entry.Context.Problems.Count;
            var value = Read(entry);
            return entry.Context.Problems.Count == before ? change(value) : default!;
        });

    /// <summary>This kind for a mapping, and another for anything else.</summary>
    public Kind<T> OrPlain(Kind<T> plain) =>
        new(
            () => new() { ["anyOf"] = new JsonArray(plain.Schema(), Schema()) },
            entry => entry.Node is Mapping ? Read(entry) : plain.Read(entry)
        );

    /// <summary>This kind, and another for a mapping that has a key.</summary>
    public Kind<T> OrWith(string key, Kind<T> other) =>
        new(
            () => new() { ["anyOf"] = new JsonArray(Schema(), other.Schema()) },
            entry => entry.Node is Mapping mapping && mapping.Entries.ContainsKey(key) ? other.Read(entry) : Read(entry)
        );

    /// <summary>A list without repeats. A single value is a list of one.</summary>
    public Kind<IReadOnlyList<T>> List(bool allowRepeats = false, bool allowEmpty = false) =>
        new(
            () =>
                new()
                {
                    ["anyOf"] = new JsonArray(new JsonObject { ["type"] = "array", ["items"] = Schema() }, Schema()),
                },
            entry =>
            {
                var before = entry.Context.Problems.Count;
                var nodes = entry.Node is Sequence sequence ? sequence.Items : [entry.Node];
                T[] items = [.. nodes.Select(node => Read(entry with { Line = node.Line, Node = node }))];
                entry.Context.Settings[entry.Path] = string.Join(
                    ", ",
                    nodes.OfType<Scalar>().Select(node => node.Text)
                );
                if (entry.Context.Problems.Count > before)
                    return [];
                if (items.Length == 0 && !allowEmpty)
                    entry.Refuse("the list is empty. Add at least one item.");
                else if (!allowRepeats && items.Distinct().Count() < items.Length)
                    entry.Refuse("the list has the same item twice. Remove the repeat.");
                return items;
            }
        );

    /// <summary>Entries under keys of another kind, such as years.</summary>
    public Kind<Dictionary<TKey, T>> Keyed<TKey>(Kind<TKey> keys)
        where TKey : notnull =>
        new(
            () => new() { ["type"] = "object", ["additionalProperties"] = Schema() },
            entry =>
            {
                if (entry.Node is not Mapping mapping)
                    return entry.Refuse<Dictionary<TKey, T>>("expected keys and values, such as { 2020: 50% }.");
                var keyed = new Dictionary<TKey, T>();
                foreach (var (key, (line, node)) in mapping.Entries)
                {
                    keyed[keys.Read(entry.Child(key, line, new Scalar(line, key)))] = Read(
                        entry.Child(key, line, node)
                    );
                }
                return keyed;
            }
        );

    /// <summary>Entries under names that the user chooses.</summary>
    public Kind<IReadOnlyDictionary<string, T>> Named() =>
        new(
            () => new() { ["type"] = "object", ["additionalProperties"] = Schema() },
            entry =>
            {
                var named = new Dictionary<string, T>();
                if (entry.Node is not Mapping)
                    entry.Refuse("expected named entries. Write each as 'name: …' on an indented line.", "name");
                foreach (var (name, (line, node)) in (entry.Node as Mapping)?.Entries ?? [])
                {
                    var child = entry.Child(name, line, node);
                    if (name.Length is 0 or > Limits.NameLength || name.Any(char.IsControl))
                        child.Refuse($"a name must have 1 to {Limits.NameLength} characters, on one line. Rename it.");
                    named[name] = Read(child);
                }

                return named;
            }
        );
}
