using Longevity.Formats;
using Longevity.Studies.Yaml;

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
/// <param name="ToSettle">What is wrong in the whole study, or still missing from it.</param>
public sealed record StepView(IReadOnlyList<Panel> Panels, IReadOnlyList<string> ToSettle, bool CanRun)
{
    public bool IsChecking { get; init; }
}

/// <summary>The steps' controls, through which a draft is changed.</summary>
internal static class Steps
{
    /// <summary>Null if no step has that control any longer.</summary>
    public static Control? Find(Draft draft, StepName step, string control) =>
        From(step)
            .SelectMany(one => Of(draft, one))
            .SelectMany(panel => panel.Controls)
            .FirstOrDefault(one => one.Id == control);

    /// <param name="found">Null to check the step now.</param>
    public static StepView Show(Draft draft, string study, StepName step, Checked? found = null) =>
        new StepLayout(
            draft,
            study,
            step,
            found ?? DraftChecks.Of(draft, study, DraftChecks.PartFor(step), CancellationToken.None)
        ).View();

    /// <summary>For a study file that is not YAML.</summary>
    public static StepView OfUnreadable(string study)
    {
        var unreadable = new Problems();
        unreadable.Try(() => StudyText.Parse(Draft.AsFile(study)));
        var mend = new Panel("Mend the study file to go on", [])
        {
            Problems = ProblemLists.Of(unreadable.ToList(), [Draft.AsFile(study)]),
        };
        return new([mend], [.. unreadable.ToList().Select(problem => problem.ToString())], CanRun: false);
    }

    /// <summary>One step, and then the others.</summary>
    public static IEnumerable<StepName> From(StepName first) => Enum.GetValues<StepName>().Prepend(first).Distinct();

    public static IEnumerable<Panel> Of(Draft draft, StepName step) =>
        step switch
        {
            StepName.Members => new MembersStep(draft).Panels(),
            StepName.Mortality => new MortalityStep(draft).Panels(),
            StepName.Assumptions => new AssumptionsStep(draft).Panels(),
            StepName.Risk => new RiskStep(draft).Panels(),
            _ => new ReviewStep(draft).Panels(),
        };
}
