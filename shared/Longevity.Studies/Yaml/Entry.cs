using Longevity.Formats;

namespace Longevity.Studies.Yaml;

/// <summary>What reading one study file gathers beside the study.</summary>
internal sealed class StudyContext(string file)
{
    public string File => file;

    public Problems Problems { get; } = new();

    /// <summary>Each setting's path and its value as given, or its default.</summary>
    public Dictionary<string, string> Settings { get; } = [];

    public List<FileReference> Files { get; } = [];

    /// <summary>Names that must exist in a section of the study.</summary>
    public List<(string Section, string Name, Entry At)> References { get; } = [];
}

/// <summary>A node at its path in the study, such as bases.lc.ages.</summary>
internal sealed record Entry(StudyContext Context, string Path, int Line, Node Node)
{
    /// <summary>The last part of its path; null for the whole study.</summary>
    public string? Key { get; init; }

    /// <summary>The study's own file, or one that it includes.</summary>
    public string File { get; init; } = Context.File;

    /// <summary>The first two parts of its path, as far as it has them: its section and its entry.</summary>
    public IReadOnlyList<string> Owner { get; init; } = [];

    public Entry Child(string key, int line, Node node) =>
        new(Context, Path.Length == 0 ? key : $"{Path}.{key}", line, node)
        {
            Key = key,
            File = node.File ?? File,
            Owner = Owner.Count < 2 ? [.. Owner, key] : Owner,
        };

    /// <summary>Records a problem. What it returns is a placeholder: a study with any problem is never used.</summary>
    public T Refuse<T>(string message, params IReadOnlyList<string> keys)
    {
        Refuse(message, keys);
        return default!;
    }

    /// <param name="keys">Other keys that the message offers as a remedy.</param>
    public void Refuse(string message, params IReadOnlyList<string> keys) =>
        Refuse(message, new KeyFault(Path, message), keys);

    public void RefuseMissing(string key, string message) =>
        Refuse(message, new KeyFault(Child(key, Line, Node).Path, message, IsMissing: true), [key]);

    private void Refuse(string message, KeyFault fault, IReadOnlyList<string> keys)
    {
        var text = Path.Length == 0 ? message : $"{Wording.Printable(Path)}: {message}";
        Context.Problems.Add(
            new Problem(File, Line, text, [.. Key is null ? [] : new[] { Key }, .. keys])
            {
                Code = Problem.BadKey,
                OfKey = fault,
            }
        );
    }
}
