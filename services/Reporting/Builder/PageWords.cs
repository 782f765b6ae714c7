using System.Text.RegularExpressions;
using Longevity.Formats;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>Where a message quotes a piece of a study file as its remedy, this names the controls in its place.</summary>
internal sealed partial class PageWords(IReadOnlyList<Panel> panels)
{
    private IEnumerable<Control> Controls => panels.SelectMany(panel => panel.Controls);

    /// <summary>The controls for the keys that a message offers. A panel that stands for a key is in view already.</summary>
    public IEnumerable<Control> Remedies(Diagnostic diagnostic) =>
        from key in diagnostic.Keys
        where
            !panels.Any(panel => panel.StandsFor.Keys.Contains(key) && panel.StandsFor.File == diagnostic.Subject.File)
        from control in Nearest(
            Controls.Where(control => control.Keys is [var first, ..] && first == key),
            diagnostic.Subject
        )
        select control;

    public string Of(Diagnostic diagnostic) => Of(diagnostic.Text, diagnostic.Keys, diagnostic.Subject);

    /// <param name="keys">Those that it offers. Any other word in quotes may be a user's own.</param>
    public string Of(string text, IReadOnlyList<string>? keys = null, Subject? about = null) =>
        Quoted()
            .Replace(text, quoted =>
            {
                var path = quoted.Groups["key"].Value.Split('.');
                var value = quoted.Groups["value"];
                var isRemedy = value.Success || (keys ?? []).Contains(quoted.Groups["key"].Value);
                return (isRemedy ? Name(path, value.Value, about ?? new()) : null) ?? quoted.Value;
            });

    private static IEnumerable<(string[] Path, string Value)> Leaves(StudyText piece, string[] path) =>
        piece.Keys(path) is [_, ..] inner
            ? inner.SelectMany(key => Leaves(piece, [.. path, key]))
            : [(path, string.Join(", ", piece.List(path)))];

    // Null unless the page has a control for each key in it.
    private string? Name(string[] path, string value, Subject about)
    {
        var piece =
            value.Length == 0 ? null : new Problems().Try(() => StudyText.Parse(Draft.AsFile($"{path[0]}: {value}")));
        var leaves = piece is null ? [(Path: path, Value: "")] : Leaves(piece, path[..1]).ToList();
        var together = panels
            .Where(panel => panel.StandsFor.Keys.Contains(path[0]))
            .OrderByDescending(panel => panel.StandsFor.File == about.File)
            .FirstOrDefault();
        if (together is not null)
        {
            var choice = together
                .Controls.SelectMany(control => control.Choices)
                .FirstOrDefault(one => one.Value == (path[0] == "columns" ? leaves[0].Path[^1] : path[0]));
            return choice is null ? $"“{together.Title}”" : $"“{choice.Label}” in “{together.Title}”";
        }

        var names = leaves.ConvertAll(leaf => Name(ControlFor(leaf.Path, about), leaf.Value));
        return names.Contains(null) ? null : Wording.List([.. names.OfType<string>()]);
    }

    private static string? Name(Control? control, string value) =>
        control switch
        {
            null => null,
            _ when control.Kind == ControlKind.Tick || Placeholder().IsMatch(value) => $"“{control.Label}”",
            _ => $"“{control.Label}” set to {(control with { Value = value, Unit = null }).Shown}",
        };

    // Null where the key has several controls, as a tranche does.
    private Control? ControlFor(string[] keys, Subject about) =>
        Nearest(Controls.Where(control => control.Keys.SequenceEqual(keys)), about)
            .DistinctBy(control => control.Id)
            .ToList()
            is [var only]
            ? only
            : null;

    // Those of the message's own entry, or of the entry that names its file, if it has any.
    private List<Control> Nearest(IEnumerable<Control> candidates, Subject about)
    {
        var slot = Controls.FirstOrDefault(control =>
            control is { Kind: ControlKind.File, Path: not null } && control.Value == about.File
        );
        var entry = string.Join('.', (about.Path() ?? slot?.Path ?? "").Split('.').Take(2));
        var own = candidates
            .Where(control => control.Path?.StartsWith($"{entry}.", StringComparison.Ordinal) == true)
            .ToList();
        return own.Count > 0 ? own : [.. candidates];
    }

    [GeneratedRegex(@"(?<!\w)'(?<key>[a-z_]+(\.[a-z_]+)*)(: (?<value>[^']+))?'(?!\w)")]
    private static partial Regex Quoted();

    [GeneratedRegex("^([A-Z]{4,}|…|)$")]
    private static partial Regex Placeholder();
}
