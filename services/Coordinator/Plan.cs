using Longevity.Actuarial.Bases;
using Longevity.Contracts;
using Longevity.Storage;
using Longevity.Studies.Backtests;
using Longevity.Studies.Documents;
using Longevity.Studies.Stresses;
using Longevity.Studies.Validations;

namespace Longevity.Coordinator;

/// <summary>
/// Turns a study into its steps and their dependencies. It depends only on the study, its funds' sizes and
/// the paths that its precision needs.
/// </summary>
internal sealed class Plan
{
    public const string ReadStep = "read";

    private const string Simulate = StepCommand.Simulate;
    private const int FanPaths = 2_000,
        BenchmarksASecond = 10_000;
    private static readonly string[] Stages = ["read", "fit", "value", "stress", Simulate, "summarise", "report"];
    private readonly List<StepCommand> steps = [];
    private readonly HashSet<string> ids = [];
    private readonly Study study;

    private readonly Dictionary<string, int> benefits;

    private readonly Dictionary<string, int> pathsNeeded;

    private Plan(Study study, Dictionary<string, int> benefits, Dictionary<string, int> pathsNeeded)
    {
        this.pathsNeeded = pathsNeeded;
        this.study = study;
        this.benefits = benefits;
    }

    /// <summary>Each step comes after those that it needs.</summary>
    /// <param name="benefits">
    /// The number in each valuation. Empty until the files are read, before which no batch is sent.
    /// </param>
    /// <param name="pathsNeeded">For the study's precision, on each basis that has been valued.</param>
    public static IReadOnlyList<StepCommand> Of(
        Study study,
        Dictionary<string, int> benefits,
        Dictionary<string, int>? pathsNeeded = null
    )
    {
        var plan = new Plan(study, benefits, pathsNeeded ?? []);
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
        if (study.Validation is { } validation)
            plan.AddValidation(validation);
        plan.Add(
            new WriteResults(),
            ["report"],
            [.. plan.steps.Where(step => step.Stage != Simulate || step is SimulateFans).Select(step => step.StepId)]
        );
        return plan.steps;
    }

    public static IReadOnlyList<StageProgress> Progress(IReadOnlyList<StepCommand> steps, IReadOnlySet<string> done) =>
        [
            .. steps
                .GroupBy(step => step.Stage)
                .OrderBy(stage => Array.IndexOf(Stages, stage.Key))
                .Select(stage => new StageProgress(
                    stage.Key,
                    stage.Count(step => done.Contains(step.StepId)),
                    stage.Count()
                )),
        ];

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
        {
            Add(
                new SummarisePaths(basis),
                ["summarise", basis],
                AddBatches(
                    pathsNeeded.GetValueOrDefault(basis, paths.Value),
                    study.PathsASecond(basis, benefits),
                    [basis],
                    (first, count) => new SimulatePaths(basis, first, count),
                    value
                )
            );
        }
    }

    private void AddStresses(string basis, string value)
    {
        var stresses = study.StressesOn(basis).ToList();
        var sources = stresses.SelectMany(Sources);
        if (
            stresses.Any(stress => stress is not SampledSpec)
            || study.ValuationsOn(basis).Any(pair => pair.Value.RiskMargin is not null)
        )
        {
            Add(new ApplyStresses(basis), ["stress", basis], [.. sources.Append(value).Distinct()]);
        }
        foreach (var draws in stresses.OfType<MisEstimationSpec>().Select(stress => stress.Paths).Distinct())
            AddEstimates(basis, draws, value);
        if (study.RefitsASecond(basis) is not { } pace)
            return;
        foreach (var refits in stresses.OfType<OneYearSpec>().Select(stress => stress.Paths).Distinct())
        {
            string[] id = [basis, "next-year", $"{refits}"];
            Add(
                new SummariseNextYear(basis, refits),
                ["summarise", .. id],
                AddBatches(refits, pace, id, (first, count) => new SimulateNextYear(basis, refits, first, count), value)
            );
        }
    }

    private void AddEstimates(string basis, int draws, string value)
    {
        if (!study.HasLevelRisk(basis))
            return;

        // Each draw is valued three times.
        var pace = Math.Max(study.PathsASecond(basis) / 3, 1);
        string[] id = [basis, "estimates", $"{draws}"];
        Add(
            new SummariseEstimates(basis, draws),
            ["summarise", .. id],
            AddBatches(draws, pace, id, (first, count) => new SimulateEstimates(basis, draws, first, count), value)
        );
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
        List<PathSet> sets =
        [
            .. hedges.SelectMany(hedge => hedge.Bases).Distinct().Select(one => BatchesOf(one, null)),
            .. stresses.Select(stress => BatchesOf(basis, stress)).Where(set => set.Batches.Count > 0),
        ];
        var sources = stresses.SelectMany(stress => Sources(study.Stresses[stress])).ToList();
        Add(
            new AssessHedges(valuation, basis, sets),
            ["summarise", basis, "hedges", valuation],
            [.. sets.SelectMany(set => set.Batches).Concat(sources).Distinct()]
        );
    }

    private PathSet BatchesOf(string basis, string? stress)
    {
        var spec = stress is null ? null : study.Stresses[stress];
        var batches = steps.Where(step =>
            (step, spec) switch
            {
                (SimulatePaths batch, null) => batch.Basis == basis,
                (SimulateNextYear batch, OneYearSpec refits) => batch.Basis == basis && batch.Refits == refits.Paths,
                (SimulateEstimates batch, MisEstimationSpec draws) => batch.Basis == basis
                    && batch.Draws == draws.Paths,
                _ => false,
            }
        );
        return new(basis, stress, [.. batches.Select(batch => batch.StepId)]);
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

    private void AddBacktest(string name, BacktestSpec backtest)
    {
        string[] fundsBasis = study.FundOf(backtest) is { } fund ? [Fit(study.Valuations[fund].Bases[0])] : [];
        foreach (var basis in backtest.Bases)
        {
            var paths = study.IsStochastic(basis) ? backtest.PathsWith(study.Simulation?.Paths) : 0;
            var needs = backtest.Fits.SelectMany(origin =>
                AddBatches(
                        paths,
                        study.PathsASecond(basis),
                        [basis, "backtest", name, $"{origin}"],
                        (first, count) => new SimulateBacktest(name, basis, origin, first, count),
                        Fit(basis, origin)
                    )
                    .Append(Fit(basis, origin))
            );
            Add(
                new ScoreBacktest(name, basis),
                ["summarise", basis, "backtest", name],
                [.. needs.Concat(fundsBasis).Distinct()]
            );
        }
    }

    private void AddValidation(ValidationSpec validation)
    {
        var opened = Add(
            new CompareBases(),
            ["value", validation.Basis, "validation"],
            [.. validation.Bases.Select(basis => Fit(basis))]
        );
        string[] id = [validation.Basis, "validation"];
        var choices = Add(new ValueChoices(validation.Basis), ["stress", .. id], opened);
        var replays = validation.YearsBack.Select(back =>
            Add(new ReplayYear(back), [Simulate, .. id, $"{back}"], opened)
        );
        Add(new SummariseValidation(), ["summarise", .. id], [choices, .. replays]);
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
        var stepId = string.Join('/', id.Select(Uri.EscapeDataString));
        if (ids.Add(stepId))
            steps.Add(command with { StepId = stepId, Needs = needs });
        return stepId;
    }
}
