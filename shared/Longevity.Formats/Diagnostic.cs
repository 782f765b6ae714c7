using Longevity.Actuarial;

namespace Longevity.Formats;

internal enum Severity
{
    /// <summary>An ordinary choice that the user should know of.</summary>
    Assumption,

    /// <summary>A sign that a figure may be wrong.</summary>
    Warning,

    /// <summary>Input that cannot be used.</summary>
    Refusal,
}

/// <summary>What a diagnostic is about: an entry of the study, or a file.</summary>
internal sealed record Subject
{
    /// <summary>Such as "bases".</summary>
    public string? Section { get; init; }

    /// <summary>The entry's path within its section.</summary>
    public string? Name { get; init; }

    public string? File { get; init; }

    /// <summary>The first line that it concerns.</summary>
    public int? Line { get; init; }

    public static Subject Entry(string section, string? name = null) => new() { Section = section, Name = name };

    public static Subject Basis(string name) => Entry("bases", name);

    public static Subject InFile(string file, int? line = null) => new() { File = file, Line = line };

    /// <summary>An entry by its path in the study, such as bases.lc. No section has a dot in its name.</summary>
    public static Subject AtPath(string path) =>
        path.Split('.', 2) is [var section, var name] ? Entry(section, name) : Entry(path);

    /// <summary>Null for a file.</summary>
    public string? Path() => Section is null || Name is null ? Section : $"{Section}.{Name}";
}

/// <summary>What a figure would be if the diagnostic's cause were put right.</summary>
/// <param name="Figure">Its path in the results.</param>
/// <param name="Change">The alternative over the value, less 1.</param>
internal sealed record Effect(string Figure, double Value, double Alternative, double Change)
{
    public static Effect Of(string figure, double value, double alternative) =>
        new(figure, value, alternative, value == 0 ? 0 : (alternative / value) - 1);
}

/// <summary>An assumption, a warning or a refusal. Code that orders or acts on one reads its fields, never its text.</summary>
/// <param name="Code">Names the cause, whatever the wording.</param>
/// <param name="Text">For people. One about a file names that file itself.</param>
internal sealed record Diagnostic(Severity Severity, string Code, Subject Subject, string Text)
{
    public Effect? Effect { get; init; }

    /// <summary>The study keys that the text offers as a remedy.</summary>
    public IReadOnlyList<string> Keys { get; init; } = [];

    public static Diagnostic Warning(Subject subject, Notice notice) => Of(Severity.Warning, subject, notice);

    public static Diagnostic Assumption(Subject subject, Notice notice) => Of(Severity.Assumption, subject, notice);

    /// <summary>One for each cause: those of an entry with the same code are joined, and keep the largest effect.</summary>
    public static List<Diagnostic> ByCause(IEnumerable<Diagnostic> diagnostics) =>
        [
            .. diagnostics
                .GroupBy(one =>
                    (one.Severity, one.Code, one.Subject, OwnText: one.Subject.File is null ? null : one.Text)
                )
                .Select(same =>
                    same.First() with
                    {
                        Text = string.Join(' ', same.Select(one => one.Text).Distinct()),
                        Effect = same.Select(one => one.Effect)
                            .OfType<Effect>()
                            .MaxBy(effect => Math.Abs(effect.Change)),
                        Keys = [.. same.SelectMany(one => one.Keys).Distinct()],
                    }
                ),
        ];

    /// <summary>The same as text, each with its entry.</summary>
    public static List<string> Lines(IEnumerable<Diagnostic> diagnostics) =>
        ByCause(diagnostics).ConvertAll(one => one.ToString());

    /// <summary>As the results' 'warnings' have it.</summary>
    public override string ToString() => Subject.Path() is { } path ? $"{path}: {Text}" : Text;

    private static Diagnostic Of(Severity severity, Subject subject, Notice notice) =>
        new(severity, notice.Code, subject, notice.Text) { Keys = notice.Keys };
}
