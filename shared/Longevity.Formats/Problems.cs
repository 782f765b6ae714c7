namespace Longevity.Formats;

/// <summary>Something wrong in a user's file. The message ends with the remedy.</summary>
internal sealed record Problem(string File, int? Line, string Message)
{
    public override string ToString() => Line is null ? $"{File}: {Message}" : $"{File}, line {Line}: {Message}";
}

internal sealed class InvalidInputException(IReadOnlyList<Problem> problems) : Exception(string.Join('\n', problems))
{
    public InvalidInputException(string file, int? line, string message)
        : this([new(file, line, message)]) { }

    public IReadOnlyList<Problem> Problems { get; } = problems;
}

/// <summary>Collects problems and warnings, so that a user sees all of them in one pass.</summary>
internal sealed class Problems
{
    private const int MostListedPerFile = 200;
    private readonly OrderedDictionary<string, FileProblems> byFile = [];

    public List<string> Warnings { get; } = [];

    /// <summary>What the readers made of their files.</summary>
    public List<FileReading> Readings { get; } = [];

    public int Count { get; private set; }

    public void Add(string file, int? line, string message) => Add(new(file, line, message));

    public void Add(Problem problem) => Add(problem.File, problem.Line, problem.ToString(), () => problem.Message);

    /// <summary>
    /// Lines with the same cause are one problem, which has the first one's message and says how many there are.
    /// </summary>
    public void Add(string file, int? line, string cause, Func<string> message)
    {
        Count++;
        if (!byFile.TryGetValue(file, out var found))
            byFile[file] = found = new();
        if (!found.Listed.TryGetValue(cause, out var listed))
        {
            if (found.Listed.Count == MostListedPerFile)
            {
                found.Unlisted++;
                return;
            }

            found.Listed[cause] = listed = (new(file, line, message()), []);
        }

        listed.Lines.Add(line ?? 0);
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

    public IReadOnlyList<Problem> ToList() => [.. byFile.SelectMany(file => file.Value.ToList(file.Key))];

    public void ThrowIfAny()
    {
        if (Count > 0)
            throw new InvalidInputException(ToList());
    }

    private sealed class FileProblems
    {
        public OrderedDictionary<string, (Problem First, HashSet<int> Lines)> Listed { get; } = [];

        public int Unlisted { get; set; }

        public List<Problem> ToList(string file)
        {
            var problems = Listed
                .Values.Select(one => WithLines(one.First, one.Lines))
                .OrderBy(problem => problem.Line)
                .ToList();
            if (Unlisted > 0)
            {
                problems.Add(
                    new(file, null, $"{Unlisted:N0} more problems are not listed. Mend those above and check again.")
                );
            }
            return problems;
        }

        private static Problem WithLines(Problem first, HashSet<int> lines) =>
            lines.Count == 1
                ? first
                : first with
                {
                    Message = $"{first.Message} ({Wording.Lines(lines.Count, lines.Order())})",
                };
    }
}
