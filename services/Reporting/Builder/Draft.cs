using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json.Nodes;
using Longevity.Formats;
using Longevity.Formats.Tabular;
using Longevity.Studies.Documents;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>A study in the making, with its files.</summary>
/// <param name="stored">The files of the run that it started from. An upload of the same name replaces one.</param>
internal sealed class Draft(StudyText text, IReadOnlyList<InputFile> uploaded, IReadOnlyList<InputFile> stored)
{
    public const string FileName = "study.yaml";

    /// <summary>The note that holds the id of the run to compare with.</summary>
    public const string FollowedRun = "follows";

    public const string Blank = """
        name: My study

        simulation:
          paths: 10000

        populations:
          nation: {}

        bases:
          central:
            model: recommended
            edition: 2
            population: nation

        stresses:
          standard:
            type: solvency2-longevity

        valuations:
          fund:
            bases: [central]
            stresses: [standard]

        """;

    // What has been worked out from a file lasts as long as its bytes are held.
    private static readonly ConditionalWeakTable<byte[], ConcurrentDictionary<string, Lazy<object?>>> Known = [];

    private readonly List<InputFile> uploaded = [.. uploaded];

    public StudyText Text => text;

    /// <summary>What the steps remember that is no part of the study.</summary>
    public StudyText Notes { get; init; } = new([]);

    /// <summary>The completed runs that it could be compared with.</summary>
    public IReadOnlyList<Choice> EarlierRuns { get; set; } = [];

    /// <summary>The form works on the first valuation, and on the first of its bases.</summary>
    public string ValuationName => text.Keys("valuations").FirstOrDefault("fund");

    public string[] Valuation => ["valuations", ValuationName];

    public IReadOnlyList<InputFile> Files =>
        [.. uploaded, .. stored.Where(file => !uploaded.Any(one => one.Name == file.Name))];

    public static InputFile AsFile(string study) => new(FileName, Encoding.UTF8.GetBytes(study));

    /// <param name="purpose">It must differ wherever the result could.</param>
    public static T Recall<T>(InputFile file, string purpose, Func<T> work) =>
        (T)Known.GetOrCreateValue(file.Content).GetOrAdd($"{file.Name}\n{purpose}", _ => new(() => work())).Value!;

    /// <summary>It replaces a file of the same name.</summary>
    public void Add(InputFile file)
    {
        uploaded.RemoveAll(other => other.Name == file.Name);
        uploaded.Add(file);
    }

    /// <summary>Keeps a copy of an entry that is about to be removed, so that its settings come back with it.</summary>
    public void SetAside(string name, params string[] path) => Notes.Set(["aside", name], text[path]?.DeepClone());

    /// <summary>Empty if nothing was set aside under that name.</summary>
    public JsonObject TakeBack(string name)
    {
        var entry = Notes["aside", name]?.DeepClone() as JsonObject;
        Notes.Set(["aside", name], value: null);
        return entry ?? [];
    }

    /// <summary>Gives an entry those keys that were set aside and that it lacks.</summary>
    public void Restore(string name, string[] entry, params string[] leftOut)
    {
        foreach (
            var (key, value) in TakeBack(name)
                .Where(one => !leftOut.Contains(one.Key) && text[[.. entry, one.Key]] is null)
        )
        {
            text.Set([.. entry, key], value?.DeepClone());
        }
    }

    /// <summary>A browser sends no folders, so a file is found by its bare name too.</summary>
    public InputFile? Find(string? name) => name is null ? null : StudyBundle.Among(Files, name);

    public bool IsStored(string name) => Find(name) is { } file && !uploaded.Contains(file);

    /// <exception cref="InvalidInputException">The study has problems.</exception>
    public StudyBundle Bundle(string study) => StudyBundle.Gather(AsFile(study), Files);

    /// <summary>A file's name, which the study gives plainly or under 'file'.</summary>
    public string? FileAt(string[] path) => text.Text(path) ?? text.Text([.. path, "file"]);

    /// <summary>Sets a key beside a file's name, which then moves under 'file'.</summary>
    public void SetBesideFile(string[] path, string key, string value)
    {
        if (text.Text(path) is { } name && value.Length > 0)
            text.Set(path, new JsonObject { ["file"] = name });
        text.Set([.. path, key], value);
    }

    /// <summary>
    /// The keys that describe a member file stand beside 'members', unless they are inside it already.
    /// </summary>
    public string[] MemberKey(string key) =>
        text[[.. Valuation, "members", key]] is null ? [.. Valuation, key] : [.. Valuation, "members", key];

    /// <summary>Null if it cannot be read as a table.</summary>
    public Sheet? SheetOf(string? file, string? sheet, string? encoding)
    {
        if (Find(file) is not { } found)
            return null;
        var options = new TableOptions
        {
            Sheet = sheet,
            Encoding = encoding is not null && InputFile.IsEncoding(encoding) ? encoding : null,
        };
        return Recall(found, $"sheet\n{sheet}\n{encoding}", () =>
            new Problems().Try(() => SheetReader.ReadWhole(found, options))
        );
    }

    /// <summary>A name that a section does not have yet.</summary>
    public string FreeName(string section, string wanted) =>
        Enumerable
            .Range(1, int.MaxValue)
            .Select(count => count == 1 ? wanted : $"{wanted}-{count}")
            .First(name => !text.Keys(section).Contains(name));

    public void RemoveIfUnused(string section, string? name)
    {
        if (name is null || text[section, name] is not { } entry)
            return;
        var population = text.Text(section, name, "population");

        // Its own values, such as its model, may be the same word as its name.
        var isUsed = new StudyText(new JsonObject(Others(entry))).Mentions(name);
        if (isUsed)
            return;
        text.Set([section, name], value: null);
        RemoveIfUnused("populations", population);

        IEnumerable<KeyValuePair<string, JsonNode?>> Others(JsonNode own) =>
            from other in text.Keys()
            from key in text.Keys(other)
            where !ReferenceEquals(text[other, key], own)
            select KeyValuePair.Create($"{other}.{key}", text[other, key]?.DeepClone());
    }
}
