using Longevity.Formats.Inspection;
using Longevity.Studies.Exhibits;

namespace Longevity.Reporting.Builder;

// The form's parts are public only because a Razor component's parameters must be.
public enum ControlKind
{
    Text,
    Date,
    Choice,
    Tick,
    File,

    /// <summary>Adds files, and changes no key.</summary>
    Files,

    /// <summary>Its label is the button's.</summary>
    Button,

    /// <summary>Only a question, whose answers go to another control.</summary>
    Asking,

    /// <summary>It takes such answers, and is not shown.</summary>
    Hidden,
}

public sealed record Choice(string Value, string Label);

/// <param name="Answers">Each is a button, whose value the control then takes.</param>
/// <param name="Blocks">Whether the study cannot run until it is answered.</param>
public sealed record Question(string Text, IReadOnlyList<Choice> Answers, bool Blocks = true)
{
    /// <summary>The id of the control that takes the answer, if that is another.</summary>
    public string? For { get; init; }
}

/// <summary>One thing that the form can change in a study.</summary>
/// <param name="Id">The same from one request to the next.</param>
/// <param name="Value">As the study has it now. A tick's is empty when it is off.</param>
public sealed record Control(string Id, string Label, ControlKind Kind, string Value)
{
    /// <summary>The study's keys for it, by which messages name it.</summary>
    public IReadOnlyList<string> Keys { get; init; } = [];

    public string? Help { get; init; }

    /// <summary>For text, only suggestions.</summary>
    public IReadOnlyList<Choice> Choices { get; init; } = [];

    /// <summary>Stands after its value, such as %.</summary>
    public string? Unit { get; init; }

    public Question? Question { get; init; }

    /// <summary>Why the study cannot run with its value, or without one.</summary>
    public string? Fault { get; init; }

    /// <summary>Of its key in the study, such as valuations.fund.interest.</summary>
    internal string? Path { get; init; }

    /// <summary>For a file, what it should be.</summary>
    internal IReadOnlyList<FileKind> Expected { get; init; } = [];

    /// <summary>For a tick, what Review says in place of its label.</summary>
    internal string? Summary { get; init; }

    /// <summary>If its value is not even a number, what to type.</summary>
    internal string? IfUnreadable { get; init; }

    internal bool Blocks => Fault is not null || Question is { Blocks: true };

    /// <summary>Its value as the page shows it.</summary>
    internal string Shown => Choices.FirstOrDefault(choice => choice.Value == Value)?.Label ?? $"{Value}{Unit}";

    internal Action<string> Apply { get; init; } = _ => { };
}

/// <param name="Excerpt">The line at fault.</param>
public sealed record ShownProblem(string Text, string? Excerpt);

public sealed record FileProblems(string File, IReadOnlyList<ShownProblem> Problems);

/// <summary>Some controls under a title, with what their files hold.</summary>
public sealed record Panel(string Title, IReadOnlyList<Control> Controls)
{
    public bool IsFolded { get; init; }

    /// <summary>For a panel of further settings, what they are for.</summary>
    public string? About { get; init; }

    internal static Panel MoreSettings(string about, IReadOnlyList<Control> controls) =>
        new($"More settings for {about}", controls) { IsFolded = true, About = about };

    public string? Note { get; init; }

    /// <summary>The study's keys that its controls set together, and the file that they describe.</summary>
    internal (IReadOnlyList<string> Keys, string? File) StandsFor { get; init; } = ([], null);

    public IReadOnlyList<FileProblems> Problems { get; init; } = [];

    /// <summary>It is made only for the step in view.</summary>
    public Func<Exhibit> Shown { get; init; } = () => Together.Nothing;
}
