using Longevity.Formats;
using Longevity.Reporting.Builder;
using Longevity.Studies.Yaml;

namespace Longevity.Tests.Api;

/// <summary>Works the steps by their labels, with no server.</summary>
internal static class Drafting
{
    public static Control ControlOf(Draft draft, string label) =>
        Steps
            .From(StepName.Members)
            .SelectMany(step => Steps.Of(draft, step))
            .SelectMany(panel => panel.Controls)
            .First(control => control.Label == label);

    public static Draft Blank(params string[] examples) =>
        new(
            StudyText.Parse(Draft.AsFile(Draft.Blank)),
            [
                .. examples.Select(path => new InputFile(
                    Path.GetFileName(path),
                    File.ReadAllBytes(Repository.PathOf($"examples/{path}"))
                )),
            ],
            []
        );

    public static void Change(Draft draft, StepName step, params (string Label, string Value)[] changes)
    {
        foreach (var (label, value) in changes)
        {
            var controls = Steps.Show(draft, draft.Text.ToString(), step).Panels.SelectMany(panel => panel.Controls);
            Steps.Find(draft, step, controls.First(control => control.Label == label).Id)!.Apply(value);
        }
    }
}
