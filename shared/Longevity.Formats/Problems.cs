namespace Longevity.Formats;

/// <summary>Something wrong in a user's file. The message ends with the remedy.</summary>
internal sealed record Problem(string File, int? Line, string Message)
{
    public override string ToString() => Line is null ? $"{File}: {Message}" : $"{File}, line {Line}: {Message}";
}

internal sealed class InvalidInputException(IReadOnlyList<Problem> problems) : Exception(string.Join('\n', problems))
{
    public InvalidInputException(string file, int? line, string message)
        : this([new(file, line, message)])
    {
    }

    public IReadOnlyList<Problem> Problems { get; } = problems;
}

/// <summary>Collects problems and warnings, so that a user sees all of them in one pass.</summary>
internal sealed class Problems
{
    private const int MostListedPerFile = 200;
    private readonly OrderedDictionary<string, FileProblems> byFile = [];

    public List<string> Warnings { get; } = [];

    public int Count { get; private set; }

    public void Add(string file, int? line, string message) => Add(new(file, line, message));

    public void Add(Problem problem)
    {
        Count++;
        if (!byFile.TryGetValue(problem.File, out var found))
            byFile[problem.File] = found = new();
        if (found.Listed.Count < MostListedPerFile)
            found.Listed.Add(problem);
        else
            found.Unlisted++;
    }

    /// <summary>Runs a reader, and gives null if it found or threw any problem.</summary>
    public T? Try<T>(Func<T?> read)
        where T : class
    {
        var before = Count;
        try
        {
            var value = read();
            return Count == before ? value : null;
        }
        catch (InvalidInputException invalid)
        {
            foreach (var problem in invalid.Problems)
                Add(problem);
            return null;
        }
    }

    public IReadOnlyList<Problem> ToList() => [.. byFile.SelectMany(file => file.Value.Listed.OrderBy(problem => problem.Line)
        .Concat(file.Value.Unlisted == 0 ? [] : [new Problem(file.Key, null, $"{file.Value.Unlisted:N0} more problems are not listed. Mend those above and check again.")]))];

    public void ThrowIfAny()
    {
        if (Count > 0)
            throw new InvalidInputException(ToList());
    }

    private sealed class FileProblems
    {
        public HashSet<Problem> Listed { get; } = [];

        public int Unlisted { get; set; }
    }
}
