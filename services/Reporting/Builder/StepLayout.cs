using Longevity.Formats;
using Longevity.Studies.Exhibits;

namespace Longevity.Reporting.Builder;

/// <summary>Lays out one step, with each thing that its checks found beside the control that can mend it.</summary>
internal sealed class StepLayout
{
    private readonly Draft draft;
    private readonly StepName step;
    private readonly Checked found;
    private readonly List<InputFile> files;
    private readonly PageWords words;
    private readonly KeyFaults faults;
    private readonly Dictionary<StepName, List<Panel>> panels;
    private readonly HashSet<string> idsShown = [];

    public StepLayout(Draft draft, string study, StepName step, Checked found)
    {
        this.draft = draft;
        this.step = step;
        files = [Draft.AsFile(study), .. draft.Files];
        var plain = Steps.From(step).ToDictionary(one => one, one => Steps.Of(draft, one).ToList());
        List<Panel> all = [.. plain.Values.SelectMany(some => some)];
        words = new(all);

        // Nothing is said of the members or the mortality until a file is chosen for them.
        var hasFile = ControlsOf(plain[step]).Any(control => control is { Kind: ControlKind.File, Value.Length: > 0 });
        this.found = step <= StepName.Mortality && !hasFile ? Checked.Nothing : found;

        // The keys are read at once. Problems that need the data come from the check.
        var ofKeys = new Problems();
        ofKeys.Try(() => draft.Bundle(study));
        var ofCheck = this.found.Problems.Where(problem => !(found.IsStale && problem.File == Draft.FileName));
        faults = new(
            draft.Text,
            ofKeys
                .ToList()
                .Concat(ofCheck)
                .DistinctBy(problem => (problem.File, problem.OfKey is null ? problem.Line : null, problem.Message)),
            all,
            words
        );
        panels = plain.ToDictionary(one => one.Key, one => one.Value.ConvertAll(faults.Marked));
    }

    private IEnumerable<Panel> Everywhere => panels.Values.SelectMany(some => some);

    public StepView View()
    {
        var problems = ProblemLists.Of(faults.Others.Select(Reworded), files).ConvertAll(OfRightKind);

        // A refused file says so beside its control, and the rest stand above the remedies.
        var own = panels[step]
            .Where(panel => !panel.IsFolded)
            .Select(Unique)
            .Select(QuietIfUntouched)
            .Select(panel => panel with { Problems = [.. problems.Where(one => Holds(panel, one.File))] })
            .ToList();
        var checks = new Panel("Checks", [])
        {
            Problems = [.. problems.Where(one => !own.Exists(panel => Holds(panel, one.File)))],
            Shown = () =>
                new BulletList(
                    "Read before relying on the figures",
                    [.. Diagnostic.ByCause(found.Warnings).Select(Reworded)],
                    IsWarning: true
                ),
        };
        var unsettled = Unique(Unsettled());
        var remedies = Unique(Remedies());
        var preview = found.Preview is { } valued ? new ReviewStep(draft).Panels(valued, words).ToList() : [];
        var folded = panels[step].Where(panel => panel.IsFolded).Select(Unique).ToList();
        var understood = new Panel("What was understood", [])
        {
            Shown = () => step is StepName.Assumptions or StepName.Risk ? Together.Nothing : found.Understood,
        };

        // A member file's messages come before the long list of its columns.
        var first = step == StepName.Members ? 1 : own.Count;
        List<string> toSettle =
        [
            .. Blocking(Everywhere.OrderBy(panel => panel.IsFolded))
                .Select(control => $"{control.Label}: {control.Question?.Text ?? control.Fault}"),
            .. problems.SelectMany(file => file.Problems, (file, problem) => $"{file.File}: {problem.Text}"),
        ];
        return new(
            [.. own[..first], unsettled, .. preview, checks, remedies, .. own[first..], .. folded, understood],
            toSettle,
            CanRun: step == StepName.Review && !found.IsStale && toSettle.Count == 0
        )
        {
            IsChecking = found.IsStale,
        };
    }

    private static IEnumerable<Control> ControlsOf(IEnumerable<Panel> some) => some.SelectMany(panel => panel.Controls);

    // A file has a control in its own step, and another under Review.
    private static IEnumerable<Control> Blocking(IEnumerable<Panel> some) =>
        ControlsOf(some)
            .Where(control => control.Blocks)
            .DistinctBy(control =>
                control is { Kind: ControlKind.File, Value.Length: > 0 } ? control.Value : control.Id
            );

    private static bool Holds(Panel panel, string file) =>
        panel.Controls.Any(control => control.Kind == ControlKind.File && control.Value == file);

    // Away from its own panel, a control says what it belongs to.
    private static Panel WithOrigins(Panel panel) =>
        panel with
        {
            Controls =
            [
                .. panel.Controls.Select(control =>
                    control with
                    {
                        Help = $"{(panel.About is { } about ? $"For {about}" : panel.Title)}. {control.Help}".TrimEnd(),
                    }
                ),
            ],
        };

    private Panel QuietIfUntouched(Panel panel) =>
        step == StepName.Review || panel.Controls.Any(control => control.Value.Length > 0)
            ? panel
            : panel with
            {
                Controls = [.. panel.Controls.Select(control => control with { Fault = null })],
            };

    // Review gathers them all. Elsewhere a value that is wrong in another step comes up too, since it stops the checks.
    private Panel Unsettled()
    {
        var everywhere = Blocking(
            panels
                .OrderBy(one => one.Key)
                .SelectMany(one => one.Value)
                .OrderBy(panel => panel.IsFolded)
                .Select(WithOrigins)
        );
        var ownIds = ControlsOf(panels[step]).Select(control => control.Id).ToHashSet();
        return new("To settle", [.. everywhere.Where(IsWanted)]);

        bool IsWanted(Control control) =>
            step == StepName.Review
            || ownIds.Contains(control.Id)
            || control is { Value.Length: > 0, Kind: not ControlKind.File };
    }

    // The controls for the keys that messages offer. One that has been set stays, with its neighbours.
    private Panel Remedies()
    {
        var reachable = step switch
        {
            StepName.Members => [.. panels[step], .. panels[StepName.Assumptions]],
            StepName.Mortality => panels[step],
            _ => Everywhere,
        };
        var diagnostics = faults.Others.Select(problem => problem.ToDiagnostic()).Concat(found.Warnings);
        var named = diagnostics.SelectMany(words.Remedies).Select(control => control.Id).ToHashSet();
        var controls =
            from panel in reachable
            let inUse = panel.IsFolded && panels[step].Contains(panel) ? KeysInUse(panel) : []
            from control in WithOrigins(panel).Controls
            where control.Keys is [var key, ..] && (named.Contains(control.Id) || inUse.Contains(key))
            select control;
        return new("Further settings", [.. controls]) { Note = "Those that a message names, or that are in use." };

        static List<string> KeysInUse(Panel panel) =>
            [.. panel.Controls.Where(one => one.Value.Length > 0).SelectMany(one => one.Keys.Take(1))];
    }

    private Panel Unique(Panel panel) =>
        panel with
        {
            Controls = [.. panel.Controls.Where(control => idsShown.Add(control.Id))],
        };

    private Problem Reworded(Problem problem) =>
        problem.OfKey is null
            ? problem with
            {
                Message = words.Of(problem.Message, problem.Keys, Subject.InFile(problem.File)),
            }
            : problem;

    private string Reworded(Diagnostic warning) =>
        warning.Subject.Name is { } name ? $"{name}: {words.Of(warning)}" : words.Of(warning);

    // Of a file in the wrong slot, nothing else is worth saying.
    private FileProblems OfRightKind(FileProblems refused)
    {
        var explanations =
            from slot in ControlsOf(Everywhere)
            where slot.Kind == ControlKind.File && slot.Value == refused.File
            let file = draft.Find(refused.File)
            where file is not null
            select WrongSlots.Explain(slot, file);
        return explanations.OfType<string>().FirstOrDefault() is { } kind
            ? refused with
            {
                Problems = [new(kind, Excerpt: null)],
            }
            : refused;
    }
}
