using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Longevity.Engine.Running;
using Longevity.Formats;
using Longevity.Studies.Checks;
using Longevity.Studies.Documents;
using Longevity.Studies.Yaml;

namespace Longevity.Library.Runs;

/// <summary>A study as a program puts it together. Each change gives a new draft.</summary>
/// <param name="Folder">The full path from which its files are named.</param>
internal sealed record Draft(string Folder)
{
    private static readonly JsonSerializerOptions AsTyped = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>The study file that it starts from, if any. Its own keys replace that file's.</summary>
    public InputFile? Start { get; init; }

    /// <summary>It is never changed in place.</summary>
    public JsonObject Keys { get; private init; } = [];

    /// <summary>Files that are in memory, and are not looked for in the folder.</summary>
    public IReadOnlyList<InputFile> Files { get; init; } = [];

    public Memos Memos { get; init; } = Memos.None;

    public static Draft Read(string path) => new(StudyBundle.FolderOf(path)) { Start = StudyBundle.LoadStudy(path) };

    /// <summary>With a top-level key.</summary>
    public Draft With(string key, JsonNode? value)
    {
        var keys = Keys.DeepClone().AsObject();
        keys[key] = value?.DeepClone();
        return this with { Keys = keys };
    }

    /// <summary>With a named entry.</summary>
    public Draft With(string section, string name, JsonNode? entry)
    {
        var entries = (Keys[section] as JsonObject)?.DeepClone().AsObject() ?? [];
        entries[name] = entry?.DeepClone();
        return With(section, entries);
    }

    public Draft With(InputFile file) => this with { Files = [.. Files.Where(one => one.Name != file.Name), file] };

    /// <summary>Reads the keys, and loads the files that they name.</summary>
    public MemoryRun Open(CancellationToken cancel)
    {
        var (study, bundle) = StudyBundle.Open(AsFile(), Folder, Start is null ? Files : [Start, .. Files]);
        var unused = Files.Where(file => !bundle.Files.Any(used => used == file with { Name = used.Name })).ToList();
        if (unused.Count > 0 && study.Only.Count == 0)
        {
            var remedy = Wording.Suggest(unused[0].Name, [.. study.Files.Select(file => file.Name)]);
            throw new UsageException(
                $"{Wording.Quote(unused[0].Name)} is given, but the study reads no file of that name. {remedy}"
            );
        }

        return new(study, bundle, cancel) { Memos = Memos, KeepsExportedParts = false };
    }

    private InputFile AsFile()
    {
        if (Start is not null && Keys.Count == 0)
            return Start;
        var keys = Keys;
        if (Start is not null)
        {
            var others = Keys[Includes.Key] is JsonArray several ? several.ToArray() : [Keys[Includes.Key]];
            var included = others.OfType<JsonNode>().Select(one => one.DeepClone()).Prepend(Start.Name);
            keys = With(Includes.Key, new JsonArray([.. included])).Keys;
        }

        return new(Problem.Call, Encoding.UTF8.GetBytes(keys.ToJsonString(AsTyped)));
    }
}
