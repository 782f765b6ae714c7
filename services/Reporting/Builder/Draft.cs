using System.Text;
using System.Text.Json.Nodes;
using Longevity.Formats;
using Longevity.Formats.Tabular;
using Longevity.Studies.Documents;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>A study in the making, with its files. Its text is all the state that the form has.</summary>
/// <param name="stored">The files of the run that it started from. An upload of the same name replaces one.</param>
internal sealed class Draft(StudyText text, IReadOnlyList<InputFile> uploaded, IReadOnlyList<InputFile> stored)
{
    public const string FileName = "study.yaml";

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

    private readonly Dictionary<(string File, string? Sheet, string? Encoding), Sheet?> sheets = [];

    public StudyText Text => text;

    /// <summary>The form works on the first valuation, and on the first of its bases.</summary>
    public string ValuationName => text.Keys("valuations").FirstOrDefault("fund");

    public string[] Valuation => ["valuations", ValuationName];

    public IReadOnlyList<InputFile> Files =>
        [.. uploaded, .. stored.Where(file => !uploaded.Any(one => one.Name == file.Name))];

    public static InputFile AsFile(string study) => new(FileName, Encoding.UTF8.GetBytes(study));

    public InputFile? Find(string? name) => Files.FirstOrDefault(file => file.Name == name);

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
        var key = (found.Name, sheet, encoding);
        if (!sheets.ContainsKey(key))
            sheets[key] = new Problems().Try(() => SheetReader.ReadWhole(found, options));
        return sheets[key];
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
