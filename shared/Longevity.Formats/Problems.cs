using Longevity.Actuarial;

namespace Longevity.Formats;

/// <summary>Something wrong in a user's file. The message ends with the remedy.</summary>
/// <param name="Keys">The study keys that it is about, or offers as a remedy.</param>
internal sealed record Problem(string File, int? Line, string Message, params IReadOnlyList<string> Keys)
{
    public const string BadFile = "bad-file";
    public const string BadRow = "bad-row";
    public const string BadKey = "bad-key";

    /// <summary>Stands for the file of a study that a program has built. Its lines mean nothing to the user.</summary>
    public const string Call = "the call";

    /// <summary>Names the kind of cause: a file as a whole, a row or cell of one, or a key of the study.</summary>
    public string Code { get; init; } = BadFile;

    /// <summary>For a key of the study, what a form needs to say it beside the right control.</summary>
    internal KeyFault? OfKey { get; init; }

    public Diagnostic ToDiagnostic() =>
        new(Severity.Refusal, Code, Subject.InFile(File, Line), ToString()) { Keys = Keys };

    public bool Equals(Problem? other) =>
        other is not null && (File, Line, Message) == (other.File, other.Line, other.Message);

    public override int GetHashCode() => HashCode.Combine(File, Line, Message);

    public override string ToString() =>
        File == Call ? Message
        : Line is null ? $"{File}: {Message}"
        : $"{File}, line {Line}: {Message}";
}

/// <param name="Path">In the study, such as valuations.fund.interest.</param>
/// <param name="Text">The problem's message without that path.</param>
internal sealed record KeyFault(string Path, string Text, bool IsMissing = false);

internal sealed class InvalidInputException(IReadOnlyList<Problem> problems) : Exception(string.Join('\n', problems))
{
    public InvalidInputException(string file, int? line, string message, params IReadOnlyList<string> keys)
        : this([new(file, line, message, keys)]) { }

    public IReadOnlyList<Problem> Problems { get; } = problems;
}

/// <summary>Collects problems and warnings, so that a user sees all of them in one pass.</summary>
internal sealed class Problems
{
    private const int MostListedPerFile = 200;
    private readonly OrderedDictionary<string, FileProblems> byFile = [];

    public List<Diagnostic> Warnings { get; } = [];

    public List<Diagnostic> Assumptions { get; } = [];

    /// <summary>What the readers made of their files.</summary>
    public List<FileReading> Readings { get; } = [];

    public int Count { get; private set; }

    /// <param name="keys">The study keys that the text offers as a remedy.</param>
    public void Warn(Subject subject, string code, string text, params IReadOnlyList<string> keys) =>
        Warn(subject, new Notice(code, text, keys));

    public void Warn(Subject subject, params IEnumerable<Notice> notices) =>
        Warnings.AddRange(notices.Select(notice => Diagnostic.Warning(subject, notice)));

    public void Assume(Subject subject, IEnumerable<Notice> notices) =>
        Assumptions.AddRange(notices.Select(notice => Diagnostic.Assumption(subject, notice)));

    /// <summary>An assumption about a file, whose name it puts before the text.</summary>
    public void AssumeOf(string file, string code, string text, params IReadOnlyList<string> keys) =>
        Assume(Subject.InFile(file), [new(code, $"{file}: {text}", keys)]);

    public void Add(string file, int? line, string message, params IReadOnlyList<string> keys) =>
        Add(new(file, line, message, keys));

    public void Add(Problem problem) => Add(problem.File, problem.Line, problem.ToString(), () => problem);

    /// <summary>Takes over what another reading said, short of its problems.</summary>
    public void AddRemarksOf(Problems other)
    {
        Warnings.AddRange(other.Warnings);
        Assumptions.AddRange(other.Assumptions);
        Readings.AddRange(other.Readings);
    }

    /// <summary>
    /// Lines with the same cause are one problem, which has the first one's message and says how many there are.
    /// </summary>
    public void Add(string file, int? line, string cause, Func<string> message, params IReadOnlyList<string> keys) =>
        Add(file, line, cause, () => new Problem(file, line, message(), keys) { Code = Problem.BadRow });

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

    private void Add(string file, int? line, string cause, Func<Problem> problem)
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

            found.Listed[cause] = listed = (problem(), []);
        }

        listed.Lines.Add(line ?? 0);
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
