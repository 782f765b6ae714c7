namespace Longevity.Coordinator;

/// <summary>Turns a study into its steps and their dependencies. It depends on the study alone.</summary>
internal sealed class Plan
{
    public const string Simulate = "simulate";
    private const int FanPaths = 2_000;
    private static readonly string[] Stages = ["read", "fit", "value", "stress", Simulate, "summarise", "report"];
    private readonly List<StepCommand> steps = [];

    private Plan()
    {
    }

    /// <summary>Each step comes after those that it needs.</summary>
    public static IReadOnlyList<StepCommand> Of(Study study)
    {
        var plan = new Plan();
        var read = plan.Add(new IngestStudy(), ["read"]);
        foreach (var basis in study.Bases.Keys)
            plan.AddBasis(study, basis, read);
        plan.Add(new WriteResults(), ["report"], [.. plan.steps.Where(step => step is not SimulatePaths).Select(step => step.StepId)]);
        return plan.steps;
    }

    public static IReadOnlyList<StageProgress> Progress(IReadOnlyList<StepCommand> steps, IReadOnlySet<string> done) =>
    [
        .. steps.GroupBy(step => step.Stage)
            .OrderBy(stage => Array.IndexOf(Stages, stage.Key))
            .Select(stage => new StageProgress(stage.Key, stage.Count(step => done.Contains(step.StepId)), stage.Count())),
    ];

    /// <summary>Small runs still spread over several cores; large ones make batches of about a second, and at most 2,000 of them.</summary>
    /// <param name="pathsASecond">Roughly what one core does.</param>
    internal static IEnumerable<(int First, int Count)> Batches(int paths, int pathsASecond)
    {
        var size = Math.Max(Math.Clamp((paths + 7) / 8, Math.Min(250, pathsASecond), pathsASecond), (paths + 1_999) / 2_000);
        for (var first = 0; first < paths; first += size)
            yield return (first, Math.Min(size, paths - first));
    }

    private void AddBasis(Study study, string basis, string read)
    {
        var fit = Add(new FitBasis(basis), ["fit", basis], read);
        if (study.Simulation is not null)
            Add(new SimulateFans(basis, Math.Min(study.Simulation.Paths, FanPaths)), [Simulate, basis, "fans"], fit);
        List<IReadOnlyList<string>> stresses = [.. study.MeasuresOn(basis).Select(one => one.Spec.Stresses), .. study.ValuationsOn(basis).Select(one => one.Value.Stresses)];
        if (stresses.Count == 0)
            return;
        var value = Add(new ValueMeasures(basis), ["value", basis], fit);
        if (stresses.Any(names => names.Count > 0))
            Add(new ApplyStresses(basis), ["stress", basis], fit);
        if (study.Simulation is null)
            return;
        string[] batches = [.. Batches(study.Simulation.Paths, 20_000).Select((batch, i) => Add(new SimulatePaths(basis, batch.First, batch.Count), [Simulate, basis, $"{i}"], value))];
        Add(new SummarisePaths(basis), ["summarise", basis], batches);
    }

    private string Add(StepCommand command, string[] id, params string[] needs)
    {
        steps.Add(command with { StepId = string.Join('/', id.Select(Uri.EscapeDataString)), Needs = needs });
        return steps[^1].StepId;
    }
}
