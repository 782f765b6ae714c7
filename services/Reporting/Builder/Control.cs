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
}

public sealed record Choice(string Value, string Label);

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

    public IReadOnlyList<FileProblems> Problems { get; init; } = [];

    /// <summary>It is made only for the step in view.</summary>
    public Func<Exhibit> Shown { get; init; } = () => Together.Nothing;
}
