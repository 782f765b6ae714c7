namespace Longevity.Studies.Yaml;

/// <summary>A value in a study file, with its line.</summary>
internal abstract record Node(int Line)
{
    /// <summary>The number of values in it once aliases are expanded.</summary>
    public long Size { get; init; } = 1;

    /// <summary>The length of its keys and values, likewise.</summary>
    public long Characters { get; init; }

    /// <summary>The study file that it stands in. Null for a default, which belongs where its key would stand.</summary>
    public string? File { get; init; }
}

internal sealed record Scalar(int Line, string Text) : Node(Line);

internal sealed record Empty(int Line) : Node(Line);

internal sealed record Sequence(int Line, IReadOnlyList<Node> Items) : Node(Line);

internal sealed record Mapping(int Line, OrderedDictionary<string, (int KeyLine, Node Value)> Entries) : Node(Line);
