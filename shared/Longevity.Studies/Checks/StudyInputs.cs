using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Economies;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Populations;
using Longevity.Formats;
using Longevity.Formats.Members;
using Longevity.Formats.Populations;
using Longevity.Formats.Records;
using Longevity.Formats.Schedules;
using Longevity.Studies.Backtests;
using Longevity.Studies.Bases;
using Longevity.Studies.Changes;
using Longevity.Studies.Documents;
using Longevity.Studies.Members;
using Longevity.Studies.Valuations;

namespace Longevity.Studies.Checks;

/// <summary>
/// A study's files, read and checked against the study. It holds what could be read, and every problem.
/// </summary>
internal sealed class StudyInputs
{
    private readonly Study study;
    private readonly Memos memos;
    private readonly Dictionary<string, InputFile> files;
    private readonly HashSet<string> basesTried = [],
        populationsTried = [];

    private StudyInputs(Study study, IEnumerable<InputFile> files, Memos memos)
    {
        this.memos = memos;
        this.study = study;
        this.files = files.ToDictionary(file => file.Name);
    }

    public Study Study => study;

    public Problems Problems { get; } = new();

    public Dictionary<string, Population> Populations { get; } = [];

    /// <summary>Of the populations that are counted from individual records.</summary>
    public Dictionary<string, RecordSummary> Records { get; } = [];

    /// <summary>By valuation.</summary>
    public Dictionary<string, List<UnstatedKey>> Unstated { get; } = [];

    /// <summary>By the swap's path in the study.</summary>
    public Dictionary<string, FixedPayment[]> FixedLegs { get; } = [];

    /// <summary>What each basis will reach once it is fitted.</summary>
    public Dictionary<string, BasisDomain> Domains { get; } = [];

    /// <summary>The bases that are read from files.</summary>
    public Dictionary<string, Basis> Tables { get; } = [];

    public Dictionary<(string Section, string Name), LifeMeasure> Measures { get; } = [];

    public Dictionary<(string Backtest, string Basis), BacktestScope> BacktestScopes { get; } = [];

    /// <summary>The terms have no members.</summary>
    public Dictionary<string, (Fund Terms, MemberFile File)> Funds { get; } = [];

    public Dictionary<string, ReadChange> Changes { get; } = [];

    /// <summary>By economy, for those that are files.</summary>
    public Dictionary<string, ScenarioSet> Scenarios { get; } = [];

    /// <summary>By funding.</summary>
    public Dictionary<string, DrivenIndex> DrivenIndices { get; } = [];

    public Dictionary<string, ExportSize> Exports { get; private set; } = [];

    /// <param name="keepMembers">Receives each fund's members part by part, as they are read.</param>
    /// <param name="earlier">Those of another run, if that has the valuations from which this study's changes start.</param>
    /// <param name="keepScenarios">Likewise receives each economy's scenarios, with the number of each part.</param>
    public static StudyInputs Read(
        Study study,
        IEnumerable<InputFile> files,
        Action<string, Member[]>? keepMembers = null,
        StudyInputs? earlier = null,
        Memos? memos = null,
        Action<string, int, double[]>? keepScenarios = null
    )
    {
        var inputs = new StudyInputs(study, files, memos ?? Memos.None);
        if (study.Only.Count > 0)
        {
            var text =
                $"This run has only {Wording.Quotes(study.Only)}, with the entries that are needed for that. The rest of the study is left out.";
            inputs.Problems.Assume(Subject.Entry(OnlyEntries.Key), [new("only-some-entries", text, OnlyEntries.Key)]);
        }

        foreach (var (path, notice) in study.Replaced)
            inputs.Problems.Assume(Subject.AtPath(path), [notice]);
        foreach (var name in study.Populations.Keys)
            inputs.PopulationOf(name);
        foreach (var name in study.Bases.Keys)
            inputs.DomainOf(name);
        var measures = new MeasureChecks(study, inputs);
        foreach (var (section, name, spec) in study.Measures())
            measures.Read(section, name, spec);
        foreach (var spec in study.Stresses.Values.Where(spec => spec.NeededBasis is null))
            inputs.Problems.Try(() => spec.Resolve(calibration: null, basis: null));
        foreach (var spec in study.Experiences.Values)
            measures.Check(spec);
        foreach (var (name, spec) in study.Backtests)
        {
            new BacktestChecks(name, study, inputs).Check();
            foreach (var basis in spec.Bases)
                measures.WarnOfBaseline(spec.Place, basis);
        }

        new FundChecks(study, inputs, measures, keepMembers ?? ((_, _) => { }), earlier ?? inputs).ReadAll();
        inputs.Problems.Warnings.AddRange(CombinedChecks.Warnings(study));
        if (study is { Simulation.Precision: not null, Valuations.Count: 0 })
        {
            inputs.Problems.Warn(
                Subject.Entry("simulation"),
                "precision-not-used",
                "'precision' is not used, since it is for a valuation's capital.",
                "precision"
            );
        }

        new FundingChecks(study, inputs, keepScenarios ?? ((_, _, _) => { })).ReadAll();
        inputs.Exports = new ExportChecks(study, inputs).Check();
        HedgeChecks.ReadFixedLegs(study, inputs);
        foreach (var problem in HedgeChecks.Of(study, inputs))
            inputs.Problems.Add(problem);
        return inputs;
    }

    public Dictionary<string, PopulationSummary> PopulationSummaries() =>
        Populations.ToDictionary(
            one => one.Key,
            one => PopulationSummary.Of(one.Value, Records.GetValueOrDefault(one.Key)) with { Name = NameOf(one.Key) }
        );

    internal InputFile Open(FileReference file) =>
        files.GetValueOrDefault(file.Name)
        ?? throw new InvalidInputException(
            file.NamedIn ?? study.File,
            file.Line,
            $"the file '{file.Name}' was not found. "
                + (
                    (file.NamedIn ?? study.File) == Problem.Call
                        ? "Give its whole path, or its path from the working folder."
                        : "Paths start from the study file's folder; a study sent to a server must bring its files."
                )
        );

    /// <summary>Checks a basis the first time that it is needed. Null if it has a problem.</summary>
    internal BasisDomain? DomainOf(string basis)
    {
        if (basesTried.Add(basis) && Check(study.Bases[basis]) is { } found)
        {
            Domains[basis] = found.Domain;
            if (found.Read is { } table)
                Tables[basis] = table;
        }

        return Domains.GetValueOrDefault(basis);
    }

    internal Coverage CoverageOf(string basis) =>
        new(
            [.. study.PartsOf(basis).Select(part => (part, Domains[part]))],
            study.Bases[basis].Lineage.Roles ?? TableRoles.Single
        );

    internal CheckedBasis? Check(BasisSpec basis) =>
        BasisSteps.Check(basis, new(Populations, DomainOf, Open, Problems));

    private string? NameOf(string population)
    {
        var spec = study.Populations[population];
        return spec.Name ?? spec.Country ?? (spec.Pairs is [var pair] ? HmdTitle.Of(Open(pair.Deaths))?.Country : null);
    }

    private Population? PopulationOf(string name)
    {
        if (!populationsTried.Add(name))
            return Populations.GetValueOrDefault(name);
        var spec = study.Populations[name];
        var parts = spec.Pool.Select(PopulationOf).OfType<Population>().ToList();
        var population =
            spec.Records is { } records ? ReadRecords(name, records)
            : spec.Pool.Count == 0 ? ReadCounts(name, spec)
            : parts.Count == spec.Pool.Count ? PopulationReader.Pool(spec, parts, Problems)
            : null;
        return population is null ? null : Populations[name] = population;
    }

    // Records are never recalled, since what is read of them depends on the study's bases.
    private Population? ReadCounts(string name, PopulationSource source)
    {
        var (population, found) = memos.Recall(Subject.Entry("populations", name), "read", () =>
        {
            var own = new Problems();
            return (PopulationReader.Read(source, Open, own), own);
        });

        // A file with faults is read again, so that they are counted with the study's others.
        if (found.Count > 0)
            return PopulationReader.Read(source, Open, Problems);
        Problems.AddRemarksOf(found);
        return population;
    }

    private Population? ReadRecords(string name, RecordSource source)
    {
        var uses = study.UsesOf(name).ToList();
        var settings = source.Settings with { Factors = FactorNeeds.Union(uses.Select(use => use.Factors)) };
        var ages = uses.SelectMany(use => use.Data.Ages?.Each() ?? []);
        var today = DateOnly.FromDateTime(DateTime.UtcNow);
        var file = Problems.Try(() =>
            RecordReader.Read(Open(source.File), source with { Settings = settings }, ages, today, Problems)
        );
        if (file is not null)
            Records[name] = file.Summary;
        return file?.Population;
    }
}
