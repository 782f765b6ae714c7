using Longevity.Actuarial.Bases;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Studies.Documents;
using Longevity.Studies.Stresses;

namespace Longevity.Engine.Planning;

/// <summary>
/// Turns a study into its steps and their dependencies. It depends only on the study, its funds' sizes and
/// the paths that its precision needs.
/// </summary>
internal sealed partial class Plan
{
    public const string ReadStep = "read";

    private const string Simulate = StepCommand.Simulate;
    private const int FanPaths = 2_000,
        BenchmarksASecond = 10_000;

    private readonly List<StepCommand> steps = [];
    private readonly HashSet<string> ids = [];
    private readonly Dictionary<(string Basis, PathSet Set), string[]> batchesOf = [];
    private readonly Study study;

    private readonly IRunData data;

    private Plan(Study study, IRunData data)
    {
        this.study = study;
        this.data = data;
    }

    /// <summary>The first part of each step's id, in the order in which a run passes them.</summary>
    public static IReadOnlyList<string> Stages { get; } =
    ["read", "fit", "value", "stress", Simulate, "summarise", "report"];

    public static string FitStep(string basis) => IdOf(["fit", basis]);

    /// <summary>Each step comes after those that it needs, and the last gives the results.</summary>
    /// <param name="data">
    /// It has the funds' sizes once the files are read, and the paths that a precision needs once their basis is valued.
    /// No batch can start before then.
    /// </param>
    public static IReadOnlyList<StepCommand> Of(Study study, IRunData data)
    {
        var plan = new Plan(study, data);
        plan.Read();
        foreach (var basis in study.Bases.Keys)
            plan.AddBasis(basis);
        foreach (var name in study.Calibrations.Keys)
            plan.Calibrate(name);
        foreach (var (name, experience) in study.Experiences)
        {
            plan.Add(
                new CompareExperience(name),
                ["value", experience.Basis, "experience", name],
                plan.Fit(experience.Basis)
            );
        }
        foreach (var (name, backtest) in study.Backtests)
            plan.AddBacktest(name, backtest);
        foreach (var (valuation, basis) in study.Hedges.Values.Select(one => (one.Valuation, one.Basis)).Distinct())
            plan.AddHedges(valuation, basis);

        // A change from another run's valuation has no steps of its own.
        foreach (var (name, change) in study.Changes.Where(one => study.Valuations.ContainsKey(one.Value.From)))
            plan.AddChange(name, change);
        foreach (var (name, funding) in study.Funding)
            plan.AddFunding(name, funding);
        foreach (var (name, export) in study.Exports)
            plan.AddExport(name, export);
        if (study.Validation is { } validation)
            plan.AddValidation(validation);
        plan.Add(
            new WriteResults(),
            ["report"],
            [.. plan.steps.Where(step => step.Stage != Simulate || step is SimulateFans).Select(step => step.StepId)]
        );
        return plan.steps;
    }

    /// <summary>
    /// Small runs still spread over several cores; large ones make batches of about a second, and at most 2,000 of
    /// them.
    /// </summary>
    /// <param name="pathsASecond">Roughly what one core does.</param>
    internal static IEnumerable<(int First, int Count)> Batches(int paths, int pathsASecond)
    {
        var size = Math.Max(
            Math.Clamp((paths + 7) / 8, Math.Min(250, pathsASecond), pathsASecond),
            (paths + 1_999) / 2_000
        );
        for (var first = 0; first < paths; first += size)
            yield return (first, Math.Min(size, paths - first));
    }

    private static string IdOf(string[] parts) => string.Join('/', parts.Select(Uri.EscapeDataString));

    private static string ValueStep(string basis) => IdOf(["value", basis]);

    private static string[] HedgesId(string valuation, string basis) => ["summarise", basis, "hedges", valuation];

    private string Read() => Add(new IngestStudy(), [ReadStep]);

    private string Fit(string basis, int? origin = null)
    {
        string[] needs = [.. study.Bases[basis].BuiltOn.Select(source => Fit(source)).DefaultIfEmpty(Read())];
        return Add(new FitBasis(basis, origin), origin is null ? ["fit", basis] : ["fit", basis, $"{origin}"], needs);
    }

    private void AddBasis(string basis)
    {
        var fit = Fit(basis);
        var paths = study.IsStochastic(basis) || study.DrawsLifetimes(basis) ? study.Simulation?.Paths : null;
        if (paths is not null && study.IsStochastic(study.PartsOf(basis)[TableRoles.Members]))
        {
            Add(
                new SimulateFans(
                    basis,
                    Math.Min(paths.Value, Math.Clamp(study.PathsASecond(basis) / 2, 200, FanPaths))
                ),
                [Simulate, basis, "fans"],
                fit
            );
        }
        if (!study.ValuesOn(basis))
            return;
        var value = Add(new ValueMeasures(basis), ["value", basis], [.. Indices(basis).Prepend(fit).Distinct()]);
        AddStresses(basis, value);
        if (paths is not null)
            AddRunOff(basis, paths.Value, value);
    }

    private void AddRunOff(string basis, int paths, string value)
    {
        if (study.Simulation?.Precision is not null && data.Find(Artifacts.PathsNeeded(basis)) is [var needed])
            paths = needed;
        var benefits = study.DrawsLifetimes(basis) ? data.Find(Artifacts.FundSizes) : null;
        var pace = study.PathsASecond(basis, benefits ?? []);
        var batches = AddBatches(
            paths,
            pace,
            [basis],
            (first, count) => new SimulateBatch(basis, Stress: null, first, count),
            value
        );
        batchesOf[(basis, PathSet.RunOff)] = batches;
        string[] stresses = NeedsFutureCapital(basis) ? [IdOf(["stress", basis])] : [];
        Add(new SummarisePaths(basis), ["summarise", basis], [.. batches, .. stresses]);
    }

    private bool NeedsFutureCapital(string basis) =>
        study.ValuationsOn(basis).Any(pair => pair.Value.NeedsFutureCapital);

    private void AddStresses(string basis, string value)
    {
        if (NeedsFutureCapital(basis) || study.StressesOn(basis).Any(stress => stress is not SampledSpec))
            Add(new ApplyStresses(basis), ["stress", basis], ResolveStresses(), value);
        var sampled =
            from name in study.StressesUsed(basis)
            let spec = study.Stresses[name] as SampledSpec
            where spec is not null
            orderby spec.Paths.Kind
            select (name, spec);
        foreach (var (name, spec) in sampled.DistinctBy(one => one.spec.Paths))
        {
            if (spec.PathsASecond(study.PaceOf(basis)) is { } pace)
                AddSampled(basis, name, spec.Paths, pace, value);
        }
    }

    private void AddSampled(string basis, string stress, PathSet set, int pace, string value)
    {
        string[] id = [basis, .. set.Id];
        var batches = AddBatches(
            set.Count,
            pace,
            id,
            (first, count) => new SimulateBatch(basis, stress, first, count),
            value
        );
        batchesOf[(basis, set)] = batches;
        Add(new SummariseStress(basis, stress), ["summarise", .. id], batches);
    }

    // The fits that the forwards on a basis read.
    private List<string> Indices(string basis)
    {
        var sources =
            from valuation in study.HedgedOn(basis)
            from hedge in study.HedgesOn(valuation, basis)
            from forward in hedge.Forwards
            select study.IndexOf(forward, basis).Basis;
        return sources.ToList().ConvertAll(source => Fit(source));
    }

    // Hedges have no paths of their own: they read the batches of the bases that they are measured on.
    private void AddHedges(string valuation, string basis)
    {
        var hedges = study.Hedges.Values.Where(hedge => hedge.Valuation == valuation && hedge.Basis == basis);
        var stresses = study.Valuations[valuation].Stresses;
        var ofBases = hedges.SelectMany(hedge => hedge.Bases).Distinct().Select(one => BatchesOf(one, stress: null));
        var ofStresses = stresses
            .Where(stress => study.PathsOf(stress, basis) is not null)
            .Select(stress => BatchesOf(basis, stress));
        List<BatchSet> sets = [.. ofBases, .. ofStresses];
        Add(
            new AssessHedges(valuation, basis, sets),
            HedgesId(valuation, basis),
            [
                .. sets.SelectMany(set => set.Batches).Distinct(),
                ResolveStresses(),
                .. study.PricingBasesOf(study.Valuations[valuation]).Distinct().Select(one => Fit(one)),
            ]
        );
    }

    private BatchSet BatchesOf(string basis, string? stress) =>
        new(basis, stress, batchesOf[(basis, study.PathSetOf(stress))]);

    private string ResolveStresses()
    {
        var sources = study.StressesUsed().SelectMany(name => Sources(study.Stresses[name]));
        return Add(new ResolveStresses(), ["stress"], [.. sources.Prepend(Read()).Distinct()]);
    }

    // The steps whose results a stress reads.
    private List<string> Sources(StressSpec stress)
    {
        var sources = new List<string>();
        if (stress.NeededCalibration is { } calibration)
            sources.Add(Calibrate(calibration));
        if (stress.NeededBasis is { } basis)
            sources.Add(Fit(basis));
        return sources;
    }

    private string Calibrate(string name)
    {
        var spec = study.Calibrations[name];
        string[] id = [spec.Benchmark, "calibration", name];
        return Add(
            new CalibrateStress(name),
            ["stress", .. id],
            AddBatches(
                spec.Paths,
                BenchmarksASecond,
                id,
                (first, count) => new SimulateBenchmarks(name, first, count),
                Fit(spec.Benchmark)
            )
        );
    }

    private string[] AddBatches(
        int paths,
        int pathsASecond,
        string[] id,
        Func<int, int, StepCommand> batch,
        string needs
    ) =>
        [
            .. Batches(paths, pathsASecond)
                .Select((one, index) => Add(batch(one.First, one.Count), [Simulate, .. id, $"{index}"], needs)),
        ];

    // A step that several others need is added once.
    private string Add(StepCommand command, string[] id, params string[] needs)
    {
        var stepId = IdOf(id);
        if (ids.Add(stepId))
            steps.Add(command with { StepId = stepId, Needs = needs });
        return stepId;
    }
}
