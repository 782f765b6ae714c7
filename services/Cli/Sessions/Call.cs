using System.Text.Json;
using System.Text.Json.Nodes;
using Longevity.Formats;
using Longevity.Library.Runs;
using Longevity.Studies.Documents;

namespace Longevity.Cli.Sessions;

/// <summary>A request being answered. It turns the client's keys, frames and held entries into a study.</summary>
internal sealed class Call(Request request, Holdings holdings, Replies replies, CancellationToken cancel)
{
    private readonly List<InputFile> frames = [];
    private readonly HashSet<string> texts = [];

    public Request Request => request;

    public Holdings Holdings => holdings;

    public Replies Replies => replies;

    public CancellationToken Cancel => cancel;

    public CallWords Words { get; } = new();

    public IEnumerable<HeldEntry> Used => request.Uses.Select(id => holdings.Get<HeldEntry>(id));

    /// <summary>The request's keys as a study file would have them. Each data frame becomes a file, named after its key.</summary>
    /// <param name="owner">Added to those names, for an entry that may later meet others with the same keys.</param>
    public JsonObject Keys(string? owner = null)
    {
        return Plain(request.Keys, "")?.AsObject() ?? [];

        JsonNode? Plain(JsonNode? node, string path) =>
            node switch
            {
                JsonObject { Count: 1 } frame when frame["$frame"] is { } index => path.EndsWith(
                    "interest",
                    StringComparison.Ordinal
                )
                    ? new JsonObject { ["file"] = AddFrame((int)index, path) }
                    : AddFrame((int)index, path),
                JsonObject keys => new JsonObject(
                    keys.Select(one =>
                        KeyValuePair.Create(one.Key, Plain(one.Value, $"{path}.{one.Key}".TrimStart('.')))
                    )
                ),
                JsonArray items => new JsonArray([.. items.Select(item => Plain(item, path))]),
                JsonValue value => Shortest(value),
                _ => null,
            };

        string AddFrame(int index, string path)
        {
            var name = path.EndsWith("file", StringComparison.Ordinal) ? $"{path[..^"file".Length]}data" : path;
            frames.Add(request.Frames[index].AsFile(owner is null ? name : $"{name} of {owner}"));
            Words.Frames.Add(frames[^1].Name);
            return frames[^1].Name;
        }
    }

    /// <summary>A study with some top-level keys, the frames that <see cref="Keys"/> found, and the entries that are used.</summary>
    public Draft Compose(Draft start, JsonObject study)
    {
        var draft = Used.Aggregate(start, (joined, used) => Join(joined, used.Draft));
        RefuseChangedFiles(draft);
        Words.Told.AddRange(Used.SelectMany(used => used.Told));
        return Join(WithKeys(draft, study), new(start.Folder) { Files = frames });
    }

    private static Draft Join(Draft draft, Draft other)
    {
        draft = WithKeys(draft, other.Keys);
        foreach (var file in other.Files)
        {
            if (draft.Files.Any(one => one.Name == file.Name && Differ(one, file)))
            {
                throw new UsageException(
                    $"{Wording.Quote(file.Name)} stands for two different sets of data here. "
                        + (
                            file.IsDataFrame
                                ? "Give each entry its own 'name'."
                                : "Give files by their whole paths, and read one that has changed again."
                        )
                );
            }
            draft = draft.With(file);
        }

        return draft with
        {
            Memos = draft.Memos.With(other.Memos),
        };
    }

    private static Draft WithKeys(Draft draft, JsonObject study)
    {
        foreach (var (key, value) in study)
        {
            draft =
                value is JsonObject entries && StudyReader.SectionNames.Contains(key)
                    ? entries.Aggregate(draft, (joined, entry) => WithEntry(joined, key, entry.Key, entry.Value))
                    : draft.With(key, value);
        }

        return draft;
    }

    // A basis's name decides its paths, so it is never changed behind the user's back.
    private static Draft WithEntry(Draft draft, string section, string name, JsonNode? entry) =>
        (draft.Keys[section] as JsonObject)?[name] is { } namesake && !JsonNode.DeepEquals(namesake, entry)
            ? throw new UsageException(
                $"Two different {section} have the name {Wording.Quote(name)}. Make one of them again with another 'name'."
            )
            : draft.With(section, name, entry);

    private static bool Differ(InputFile one, InputFile other) =>
        !ReferenceEquals(one.Content, other.Content) && !one.Content.AsSpan().SequenceEqual(other.Content);

    // R writes 0.05 as 0.050000000000000003, and results are keyed by a level's text.
    private JsonNode Shortest(JsonValue value)
    {
        if (value.GetValueKind() == JsonValueKind.String)
            texts.Add((string)value!);
        return value.GetValueKind() == JsonValueKind.Number && !value.TryGetValue(out long _)
            ? (double)value
            : value.DeepClone();
    }

    // A held entry keeps its files as they were. A new key that names one of them means the file as it is now.
    private void RefuseChangedFiles(Draft held)
    {
        foreach (var file in held.Files.Where(one => !one.IsDataFrame && texts.Contains(one.Name)))
        {
            var path = StudyBundle.LocateIn(held.Folder, file.Name);
            if (File.Exists(path) && Differ(StudyBundle.LoadOne(path), file))
            {
                throw new UsageException(
                    $"{Wording.Quote(file.Name)} has changed since a population or a basis that is used here read it. "
                        + "Make that again."
                );
            }
        }
    }
}
