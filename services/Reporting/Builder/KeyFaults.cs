using System.Text.Json.Nodes;
using Longevity.Formats;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>Gives each problem with a key of the study to the control for that key.</summary>
internal sealed class KeyFaults
{
    private const string StillToGive = "Still to give.";
    private readonly Dictionary<string, string> byControl = [];

    public KeyFaults(StudyText study, IEnumerable<Problem> problems, IReadOnlyList<Panel> panels, PageWords words)
    {
        var controls = panels.SelectMany(panel => panel.Controls).Where(control => control.Path is not null).ToList();
        var lostFiles = panels
            .SelectMany(panel => panel.Controls)
            .Any(control => control is { Kind: ControlKind.File, Fault: not null });
        foreach (var problem in problems)
        {
            if (problem.OfKey is { } fault && Find(controls, fault.Path, problem.Keys) is { } control)
            {
                byControl.TryAdd(
                    control.Id,
                    Describe(control, fault.IsMissing || study[fault.Path.Split('.')] is JsonObject { Count: 0 }, () =>
                        words.Of(fault.Text, problem.Keys, Subject.AtPath(fault.Path))
                    )
                );
            }
            // A file's own control says that it is not there.
            else if (!(lostFiles && problem is { Code: Problem.BadFile, File: Draft.FileName }))
            {
                Others.Add(problem);
            }
        }
    }

    /// <summary>The problems in data files, and those with keys that no control has.</summary>
    public List<Problem> Others { get; } = [];

    /// <summary>A control that has a question already says what is wrong.</summary>
    public Panel Marked(Panel panel) =>
        panel with
        {
            Controls =
            [
                .. panel.Controls.Select(one =>
                    one.Question is { Blocks: true }
                        ? one
                        : one with
                        {
                            Fault = one.Fault ?? byControl.GetValueOrDefault(one.Id),
                        }
                ),
            ],
        };

    // The key's own control, or that of a key within it which the problem offers, or else the first within it.
    private static Control? Find(List<Control> controls, string path, IReadOnlyList<string> keys) =>
        controls.Find(control => control.Path == path)
        ?? keys.Select(key => controls.Find(control => control.Path == $"{path}.{key}"))
            .FirstOrDefault(control => control is not null)
        ?? (
            path.Count(letter => letter == '.') > 1
                ? controls.Find(control => control.Path?.StartsWith($"{path}.", StringComparison.Ordinal) == true)
                : null
        );

    private static string Describe(Control control, bool isUntouched, Func<string> reworded) =>
        control switch
        {
            { Value: "" } when isUntouched || control.Kind == ControlKind.File => StillToGive,
            { IfUnreadable: { } remedy, Choices: [] } => remedy,
            _ => Wording.Capitalised(reworded()),
        };
}
