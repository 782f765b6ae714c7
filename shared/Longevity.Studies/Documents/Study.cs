using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Formats.Members;
using Longevity.Formats.Populations;
using Longevity.Studies.Backtests;
using Longevity.Studies.Bases;
using Longevity.Studies.Changes;
using Longevity.Studies.Experiences;
using Longevity.Studies.Exports;
using Longevity.Studies.Funding;
using Longevity.Studies.Hedges;
using Longevity.Studies.Keys;
using Longevity.Studies.Kinds;
using Longevity.Studies.Measures;
using Longevity.Studies.Stresses;
using Longevity.Studies.Validations;
using Longevity.Studies.Valuations;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Documents;

/// <summary>A study file, read and checked as far as it can be without its data.</summary>
internal sealed partial record Study
{
    public required string Name { get; init; }

    public required string? Currency { get; init; }

    public required long Seed { get; init; }

    public required SimulationSpec? Simulation { get; init; }

    public required IReadOnlyDictionary<string, PopulationSource> Populations { get; init; }

    public required IReadOnlyDictionary<string, IndexSpec> Indices { get; init; }

    public required IReadOnlyDictionary<string, BasisSpec> Bases { get; init; }

    public required IReadOnlyDictionary<string, StressSpec> Stresses { get; init; }

    public required IReadOnlyDictionary<string, MeasureSpec> Annuities { get; init; }

    public required IReadOnlyDictionary<string, MeasureSpec> LifeExpectancies { get; init; }

    public required IReadOnlyDictionary<string, MeasureSpec> ConversionRates { get; init; }

    public required IReadOnlyDictionary<string, ExperienceSpec> Experiences { get; init; }

    public required IReadOnlyDictionary<string, BacktestSpec> Backtests { get; init; }

    public required IReadOnlyDictionary<string, CalibrationSpec> Calibrations { get; init; }

    public required IReadOnlyDictionary<string, ValuationSpec> Valuations { get; init; }

    public required IReadOnlyDictionary<string, HedgeSpec> Hedges { get; init; }

    public required IReadOnlyDictionary<string, ChangeSpec> Changes { get; init; }

    public required IReadOnlyDictionary<string, ExportSpec> Exports { get; init; }

    public required IReadOnlyDictionary<string, EconomySpec> Economies { get; init; }

    public required IReadOnlyDictionary<string, FundingSpec> Funding { get; init; }

    public ValidationSpec? Validation { get; init; }

    /// <summary>The entries to which it has been cut down, with what they need; empty for all.</summary>
    public IReadOnlyList<string> Only { get; init; } = [];

    /// <summary>The entries of included files that are not used, each under its path.</summary>
    public IReadOnlyList<(string Path, Notice Notice)> Replaced { get; init; } = [];

    /// <summary>The name of the study's own file.</summary>
    public string File { get; init; } = "";

    /// <summary>The files that it includes and the data files that it names, each once.</summary>
    public IReadOnlyList<FileReference> Files { get; init; } = [];

    /// <summary>Each setting's path and its value as given, or its default.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    /// <summary>The measures of single lives, each with its section and name.</summary>
    public IEnumerable<(string Section, string Name, MeasureSpec Spec)> Measures() =>
        new (string Name, IReadOnlyDictionary<string, MeasureSpec> Entries)[]
        {
            ("annuities", Annuities),
            ("life_expectancies", LifeExpectancies),
            ("conversion_rates", ConversionRates),
        }.SelectMany(section => section.Entries, (section, entry) => (section.Name, entry.Key, entry.Value));

    public IEnumerable<(string Section, string Name, MeasureSpec Spec)> MeasuresOn(string basis) =>
        Measures().Where(measure => measure.Spec.Basis == basis);

    public IEnumerable<KeyValuePair<string, ValuationSpec>> ValuationsOn(string basis) =>
        Valuations.Where(pair => pair.Value.Bases.Contains(basis));

    /// <summary>Whether some measure or fund is valued on a basis itself.</summary>
    public bool ValuesOn(string basis) => MeasuresOn(basis).Any() || ValuationsOn(basis).Any();

    /// <summary>
    /// The latest year in which anything is valued on a basis, or on one that is built on it; 0 if nothing is.
    /// </summary>
    public int LastYearValuedOn(string basis)
    {
        var ofMeasures = MeasuresOn(basis)
            .SelectMany(one => one.Spec.Grid.Select(cell => cell.Year).Append(one.Spec.Life.Year));
        var ofFunds = Valuations
            .Values.Where(fund => fund.Bases.Concat(PricingBasesOf(fund)).Contains(basis))
            .Select(fund => fund.Date.AddDays(-1).Year + 1);
        var ofOthers = Bases.Keys.Where(other => Bases[other].BuiltOn.Contains(basis)).Select(LastYearValuedOn);
        return ofMeasures.Concat(ofFunds).Concat(ofOthers).DefaultIfEmpty().Max();
    }

    /// <summary>The valuation whose fund a backtest judges; null if the study has none.</summary>
    public string? FundOf(BacktestSpec backtest) => backtest.Valuation ?? Valuations.Keys.FirstOrDefault();

    /// <summary>What the rating factors of a valuation's bases need from its member file.</summary>
    public FactorNeeds FactorsOf(ValuationSpec valuation) =>
        FactorNeeds.Union(BasesOf(valuation).SelectMany(PartsOf).Select(part => Bases[part].Reads.Factors));

    /// <summary>Each selection that is made from a population, with what it needs of any records.</summary>
    public IEnumerable<(DataSelection Data, FactorNeeds Factors)> UsesOf(string population)
    {
        foreach (var basis in Bases.Values)
        {
            if (basis.Reads.Selection is { } data && basis.Reads.Populations.Contains(population))
                yield return (data, basis.Reads.Factors);
        }

        // Deaths that are compared with a rated basis must be put in its classes.
        foreach (var experience in Experiences.Values.Where(one => one.Data.Population == population))
        {
            yield return (
                experience.Data,
                FactorNeeds.Union([experience.Needs, Bases[PartsOf(experience.Basis)[0]].Reads.Factors])
            );
        }
    }

    /// <summary>Its populations and bases, with one valuation and these indices.</summary>
    public Study WithOnly(string name, ValuationSpec valuation, IReadOnlyDictionary<string, IndexSpec> indices)
    {
        var noMeasures = new Dictionary<string, MeasureSpec>();
        return this with
        {
            Valuations = new Dictionary<string, ValuationSpec> { [name] = valuation },
            Indices = indices,
            Simulation = null,
            Annuities = noMeasures,
            LifeExpectancies = noMeasures,
            ConversionRates = noMeasures,
            Backtests = new Dictionary<string, BacktestSpec>(),
            Hedges = new Dictionary<string, HedgeSpec>(),
            Changes = new Dictionary<string, ChangeSpec>(),
            Exports = new Dictionary<string, ExportSpec>(),
            Economies = new Dictionary<string, EconomySpec>(),
            Funding = new Dictionary<string, FundingSpec>(),
            Validation = null,
        };
    }

    /// <summary>The stresses that anything on a basis names.</summary>
    public IEnumerable<StressSpec> StressesOn(string basis) => StressesUsed(basis).Select(name => Stresses[name]);

    /// <summary>Their names.</summary>
    public IEnumerable<string> StressesUsed(string basis) =>
        MeasuresOn(basis)
            .SelectMany(one => one.Spec.Stresses)
            .Concat(ValuationsOn(basis).SelectMany(pair => pair.Value.Stresses))
            .Distinct();

    /// <summary>The same on all bases.</summary>
    public IEnumerable<string> StressesUsed() => Bases.Keys.SelectMany(StressesUsed).Distinct();

    internal static Study Read(Section section) =>
        new()
        {
            Name = section.Get("name", Scalars.Text, "Study", "A title for the report."),
            Currency = section.Optional("currency", Scalars.Text, "That of the member files, such as £ or DKK."),
            Seed = section.Get("seed", Scalars.Seed, "1", "The same seed gives the same paths."),
            Only = section.List(OnlyEntries.Key, Scalars.Text, "Runs only these entries, and what they need."),
            Simulation = section.Optional(
                "simulation",
                Section.Of(SimulationSpec.Read),
                "Simulates every measure. Without it, only central values are computed."
            ),
            Populations = section.Named(
                "populations",
                PopulationKeys.Entry,
                "Deaths and exposures by sex, age and year."
            ),
            Indices = section.Named(
                "indices",
                Section.Of(IndexSpec.Read),
                "Inflation, for pensions that rise with it."
            ),
            Bases = section.Named(
                "bases",
                BasisKinds.Entry,
                "Models and tables that give q for any sex, age and year."
            ),
            Stresses = section.Named(
                "stresses",
                StressKinds.Entry,
                "Changes to mortality, for measures and valuations to name."
            ),
            Annuities = section.Named("annuities", Section.Of(AnnuityKeys.Read), "Present values of 1 a year."),
            LifeExpectancies = section.Named(
                "life_expectancies",
                Section.Of(MeasureSpec.ReadLifeExpectancy),
                "Expected further years of life."
            ),
            ConversionRates = section.Named(
                "conversion_rates",
                Section.Of(ConversionRateKeys.Read),
                "The yearly pension that 1 of capital buys."
            ),
            Experiences = section.Named(
                "experiences",
                Section.Of(ExperienceSpec.Read),
                "Actual against expected deaths."
            ),
            Backtests = section.Named("backtests", Section.Of(BacktestSpec.Read), "Projections against what happened."),
            Calibrations = section.Named(
                "calibrations",
                Section.Of(CalibrationSpec.Read),
                "The Danish stress that matches a one-year update of the benchmark."
            ),
            Valuations = section.Named(
                "valuations",
                Section.Of(ValuationSpec.Read),
                "The liabilities of a member file."
            ),
            Hedges = section.Named(
                "hedges",
                Section.Of(HedgeSpec.Read),
                "What swaps, forwards and stop-loss covers would do for a fund."
            ),
            Economies = section.Named(
                "economies",
                EconomySpec.Entry,
                "Scenarios of interest, inflation and growth assets."
            ),
            Funding = section.Named(
                "funding",
                Section.Of(FundingSpec.Read),
                "A fund's assets beside its liability, and its risks ranked."
            ),
            Changes = section.Named(
                "changes",
                Section.Of(ChangeSpec.Read),
                "Why the liability moved from one valuation to another."
            ),
            Exports = section.Named(
                "exports",
                ExportSpec.Entry,
                "Files of simulated rates, cash flows or values, path by path."
            ),
            Validation = section.Optional(
                "validation",
                Section.Of(ValidationSpec.Read),
                "The evidence on one basis that a validator asks for."
            ),
        };
}
