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
    public Entry Child(string key, int line, Node node) =>
        new(Context, Path.Length == 0 ? key : $"{Path}.{key}", line, node);

    /// <summary>Records a problem. What it returns is a placeholder: a study with any problem is never used.</summary>
    public T Refuse<T>(string message)
    {
        Refuse(message);
        return default!;
    }

    public void Refuse(string message) =>
        Context.Problems.Add(Context.File, Line, Path.Length == 0 ? message : $"{Wording.Printable(Path)}: {message}");
}
