using Longevity.Formats;
using Longevity.Studies.Exhibits;

namespace Longevity.Reporting.Builder;

public enum StepName
{
    Members,
    Mortality,
    Assumptions,
    Risk,
    Review,
}

/// <summary>One step of the form, as it is shown.</summary>
/// <param name="StudyProblems">What is wrong in the whole study's text, or still missing from it.</param>
public sealed record StepView(IReadOnlyList<Panel> Panels, IReadOnlyList<FileProblems> StudyProblems, bool CanRun);

/// <summary>Changes a draft through its controls, and shows each step with what its checks find.</summary>
internal static class Steps
{
    /// <summary>Does nothing if the step no longer has that control.</summary>
    public static void Change(Draft draft, StepName step, string control, string value) =>
        Reachable(draft, step)
            .SelectMany(panel => panel.Controls)
            .FirstOrDefault(one => one.Id == control)
            ?.Apply(value);

    public static StepView Show(Draft draft, string study, StepName step)
    {
        var panels = Of(draft, step).ToList();
        var found = Check(draft, study, step, panels);
        List<InputFile> files = [Draft.AsFile(study), .. draft.Files];
        var problems = ProblemLists.Of(found.Problems, files);
        var ids = new HashSet<string>();
        var own = panels.Where(panel => !panel.IsFolded).Select(panel => Unique(panel, ids)).ToList();
        var diagnostics = found.Problems.Select(problem => problem.ToDiagnostic()).Concat(found.Warnings);
        var remedies = Unique(Remedies(Reachable(draft, step), panels, diagnostics), ids);
        var folded = panels.Where(panel => panel.IsFolded).Select(panel => Unique(panel, ids)).ToList();

        // A refused file says so beside its control, and the rest stand above the remedies.
        var withFiles = own.ConvertAll(panel =>
            panel with
            {
                Problems = [.. problems.Where(one => Holds(panel, one.File))],
            }
        );
        var checks = new Panel("Checks", [])
        {
            Problems = [.. problems.Where(one => !own.Exists(panel => Holds(panel, one.File)))],
            Shown = () =>
                new BulletList("Read before relying on the figures", Diagnostic.Lines(found.Warnings), IsWarning: true),
        };
        var understood = new Panel("What was understood", []) { Shown = () => found.Understood };

        // A member file's messages come before the long list of its columns.
        var first = step == StepName.Members ? 1 : withFiles.Count;
        var ofText = new Problems();
        ofText.Try(() => draft.Bundle(study));
        return new(
            [.. withFiles[..first], checks, remedies, .. withFiles[first..], .. folded, understood],
            ofText.Count > 0 ? ProblemLists.Of(ofText.ToList(), files) : problems,
            CanRun: step == StepName.Review && found.Problems.Count == 0
        );
    }

    private static IEnumerable<Panel> Of(Draft draft, StepName step) =>
        step switch
        {
            StepName.Members => new MembersStep(draft).Panels(),
            StepName.Mortality => new MortalityStep(draft).Panels(),
            StepName.Assumptions => new AssumptionsStep(draft).Panels(),
            StepName.Risk => new RiskStep(draft).Panels(),
            _ => new ReviewStep(draft).Panels(),
        };

    // A step's own controls first, then those of other steps that its messages may name.
    private static IEnumerable<Panel> Reachable(Draft draft, StepName step)
    {
        StepName[] others = step switch
        {
            StepName.Members => [StepName.Assumptions],
            StepName.Mortality => [],
            _ => Enum.GetValues<StepName>(),
        };
        return others.Prepend(step).Distinct().SelectMany(one => Of(draft, one));
    }

    // Nothing is said of the members or the mortality until a file is chosen for them.
    private static Checked Check(Draft draft, string study, StepName step, List<Panel> panels)
    {
        var controls = panels.SelectMany(panel => panel.Controls);
        var hasFile = controls.Any(control => control is { Kind: ControlKind.File, Value.Length: > 0 });
        return step switch
        {
            StepName.Members or StepName.Mortality when !hasFile => new([], [], Together.Nothing),
            StepName.Members => DraftChecks.Members(draft),
            StepName.Mortality => DraftChecks.Mortality(draft),
            StepName.Review => DraftChecks.Whole(draft, study),
            _ => DraftChecks.Whole(draft, study) with { Understood = Together.Nothing },
        };
    }

    // The controls for the keys that messages offer. One that has been set stays, with its neighbours.
    private static Panel Remedies(IEnumerable<Panel> reachable, List<Panel> own, IEnumerable<Diagnostic> diagnostics)
    {
        var named = diagnostics.SelectMany(diagnostic => diagnostic.Keys).ToHashSet();
        var controls =
            from panel in reachable
            let inUse = panel.IsFolded && own.Exists(one => one.Title == panel.Title) ? KeysInUse(panel) : []
            from control in panel.Controls
            where control.Keys is [var key, ..] && (named.Contains(key) || inUse.Contains(key))
            select control with
            {
                Help = $"{(panel.About is { } about ? $"For {about}" : panel.Title)}. {control.Help}".TrimEnd(),
            };
        return new("Further settings", [.. controls]) { Note = "Those that a message names, or that are in use." };

        static List<string> KeysInUse(Panel panel) =>
            [.. panel.Controls.Where(one => one.Value.Length > 0).SelectMany(one => one.Keys.Take(1))];
    }

    private static Panel Unique(Panel panel, HashSet<string> taken) =>
        panel with
        {
            Controls = [.. panel.Controls.Where(control => taken.Add(control.Id))],
        };

    private static bool Holds(Panel panel, string file) =>
        panel.Controls.Any(control => control.Kind == ControlKind.File && control.Value == file);
}
