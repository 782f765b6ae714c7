namespace Longevity.Formats;

/// <summary>Where an entry stands in its study file, for problems that show only once the data is read.</summary>
internal sealed record Place(string File, string Path, int Line, IReadOnlyDictionary<string, int> KeyLines)
{
    public Subject Subject => Subject.AtPath(Path);

    public InvalidInputException Refusal(string? key, string message, params IReadOnlyList<string> remedies) =>
        new([Problem(key, message, remedies)]);

    /// <param name="remedies">Other keys that the message offers.</param>
    public Problem Problem(string? key, string message, params IReadOnlyList<string> remedies) =>
        new(
            File,
            key is not null && KeyLines.TryGetValue(key, out var line) ? line : Line,
            $"{Path}{(key is null || Path.Length == 0 ? "" : ".")}{key}: {message}",
            key is null ? remedies : [key, .. remedies]
        )
        {
            Code = Formats.Problem.BadKey,
            OfKey = new(key is null || Path.Length == 0 ? key ?? Path : $"{Path}.{key}", message),
        };
}

/// <summary>A file as the study names it, and the line that does.</summary>
internal sealed record FileReference(string Name, int Line)
{
    /// <summary>The study file that has that line, if it is known.</summary>
    public string? NamedIn { get; init; }

    /// <summary>Whether it may be too large to hold, and so is read as a stream.</summary>
    public bool IsStreamed { get; init; }

    /// <summary>The sheet, where the study gives one with this file alone.</summary>
    public string? Sheet { get; init; }

    /// <summary>Likewise the rows.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? Where { get; init; }
}
