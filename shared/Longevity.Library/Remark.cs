using Longevity.Formats;

namespace Longevity.Library;

public enum RemarkKind
{
    /// <summary>An ordinary choice that the run made for you.</summary>
    Assumption,

    /// <summary>A sign that a figure may be wrong.</summary>
    Warning,

    /// <summary>Input that cannot be used.</summary>
    Refusal,
}

/// <summary>Something that a run says of a study or its files.</summary>
public sealed class Remark
{
    private Remark(RemarkKind kind, string code, string text) => (Kind, Code, Text) = (kind, code, text);

    public RemarkKind Kind { get; }

    /// <summary>Names the cause. It keeps its meaning in later versions, while the text may change.</summary>
    public string Code { get; }

    /// <summary>The whole message, with the entry or the file that it is about.</summary>
    public string Text { get; }

    /// <summary>The path of the study's entry that it is about, such as "bases.lc".</summary>
    public string? Entry { get; private init; }

    public string? File { get; private init; }

    public int? Line { get; private init; }

    /// <summary>Where it was measured, the share by which a figure would change if the cause were put right.</summary>
    public double? Change { get; private init; }

    public override string ToString() => Text;

    internal static Remark Of(Diagnostic diagnostic) =>
        new(KindOf(diagnostic.Severity), diagnostic.Code, diagnostic.ToString())
        {
            Entry = diagnostic.Subject.Path(),
            File = diagnostic.Subject.File,
            Line = diagnostic.Subject.Line,
            Change = diagnostic.Effect?.Change,
        };

    internal static Remark Of(Problem problem) =>
        problem.File == Problem.Call
            ? new(RemarkKind.Refusal, problem.Code, problem.Message)
            : Of(problem.ToDiagnostic());

    internal static Remark Refusal(string text) => new(RemarkKind.Refusal, Problem.BadKey, text);

    private static RemarkKind KindOf(Severity severity) =>
        severity switch
        {
            Severity.Assumption => RemarkKind.Assumption,
            Severity.Warning => RemarkKind.Warning,
            _ => RemarkKind.Refusal,
        };
}

/// <summary>A study, one of its files or an argument cannot be used. Each problem's text ends with a remedy.</summary>
public sealed class InputException : Exception
{
    internal InputException(IReadOnlyList<Remark> problems)
        : base(string.Join('\n', problems)) => Problems = problems;

    public IReadOnlyList<Remark> Problems { get; }
}
