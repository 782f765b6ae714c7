using Longevity.Formats;

namespace Longevity.Reporting.Builder;

/// <summary>Gives each problem with a key of the study to the control for that key.</summary>
internal sealed class KeyFaults
{
    private const string StillToGive = "Still to give.";
    private readonly Dictionary<string, string> byControl = [];

    public KeyFaults(IEnumerable<Problem> problems, IReadOnlyList<Panel> panels, PageWords words)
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
                    Describe(control, fault, () => words.Of(fault.Text, problem.Keys, Subject.AtPath(fault.Path)))
                );
            }
            // A file's own control says that it is not there.
            else if (!(lostFiles && problem is { Code: Problem.BadFile, File: Draft.FileName }))
                Others.Add(problem);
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

    private static string Describe(Control control, KeyFault fault, Func<string> reworded) =>
        control switch
        {
            { Value: "" } when fault.IsMissing || control.Kind == ControlKind.File => StillToGive,
            { IsPerCent: true, Unit: null, Choices: [] } => "Type a number of per cent, such as 2.5.",
            _ => Wording.Capitalised(reworded()),
        };
}
