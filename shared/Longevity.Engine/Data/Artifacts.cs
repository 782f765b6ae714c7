using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Changes;
using Longevity.Actuarial.Economies;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Populations;
using Longevity.Formats.Schedules;
using Longevity.Studies.Backtests;
using Longevity.Studies.Bases;
using Longevity.Studies.Changes;
using Longevity.Studies.Checks;
using Longevity.Studies.Stresses;
using Longevity.Studies.Validations;
using Longevity.Studies.Valuations;

namespace Longevity.Engine.Data;

/// <summary>The name and type of something that one step leaves for others.</summary>
internal readonly record struct Artifact<T>(string Key);

/// <summary>A fund whose members are kept in parts, so that no step holds them all.</summary>
/// <param name="Terms">It has no members.</param>
internal sealed record FundInParts(Fund Terms, int Parts)
{
    /// <summary>The names of the indices that some benefit follows.</summary>
    public IReadOnlyList<string> IndicesFollowed { get; init; } = [];
}

/// <param name="Capital">The longevity stress's capital at each anniversary, in today's money.</param>
internal sealed record RunOffOfRisk(double[] Capital, double? RiskMargin);

/// <summary>Everything that steps pass to one another.</summary>
internal static class Artifacts
{
    public static Artifact<Population> Population(string name) => new($"population/{name}");

    /// <summary>A table as read, before any other basis improves it.</summary>
    public static Artifact<Basis> Table(string basis) => new($"table/{basis}");

    public static Artifact<LifeMeasure> Measure(string section, string name) => new($"{section}/{name}");

    public static Artifact<FundInParts> Fund(string valuation) => new($"fund/{valuation}");

    /// <summary>The number of benefits in each valuation that draws lifetimes. Absent if none does.</summary>
    public static Artifact<Dictionary<string, int>> FundSizes { get; } = new("fund-sizes");

    public static Artifact<Member[]> Members(string valuation, int part) => new($"members-{part}/{valuation}");

    public static Artifact<Dictionary<string, FundSample>> MemberSamples(string valuation) =>
        new($"members-sampled/{valuation}");

    public static Artifact<List<UnstatedKey>> UnstatedKeys(string valuation) => new($"unstated/{valuation}");

    /// <summary>A reinsurer's schedule, by the swap's path in the study.</summary>
    public static Artifact<FixedPayment[]> FixedLeg(string swap) => new($"fixed-leg/{swap}");

    /// <summary>In the order of the people.</summary>
    public static Artifact<string[]> MemberIds(string valuation) => new($"member-ids/{valuation}");

    /// <summary>The best estimate of each benefit in one part. Absent if the valuation has no stress.</summary>
    public static Artifact<double[]> BenefitValues(string valuation, string basis, int part) =>
        new($"benefit-values-{part}/{Uri.EscapeDataString(valuation)}/{basis}");

    /// <summary>Each person's best estimate, or their liability under a stress.</summary>
    public static Artifact<double[]> MemberValues(string valuation, string basis, string stress = "") =>
        new($"member-values/{Uri.EscapeDataString(valuation)}/{Uri.EscapeDataString(basis)}/{stress}");

    public static Artifact<Basis> Basis(string name, int? origin = null) =>
        new(origin is null ? $"basis/{name}" : $"basis-{origin}/{name}");

    /// <summary>Absent unless the alternative changes the basis, or one that it is built on.</summary>
    public static Artifact<Basis> Basis(string name, Alternative alternative) => new($"basis-{alternative}/{name}");

    public static Artifact<BacktestScope> BacktestScope(string backtest, string basis) =>
        new($"backtest-scope/{Uri.EscapeDataString(backtest)}/{basis}");

    public static Artifact<BacktestCounts> BacktestBatch(string stepId) => new($"batch/{stepId}");

    public static Artifact<PathMeasure[]> PathMeasures(string basis, PathSet set) =>
        new($"measures-{set.Kind}-{set.Count}/{basis}");

    /// <summary>How many paths a basis needs for the study's precision. Absent if it asks for none.</summary>
    public static Artifact<int[]> PathsNeeded(string basis) => new($"paths-needed/{basis}");

    public static Artifact<ResolvedStresses> Stresses { get; } = new("stresses");

    public static Artifact<HedgedFund> HedgedFund(string valuation, string basis) =>
        new($"hedged/{Uri.EscapeDataString(valuation)}/{basis}");

    /// <summary>Absent unless the valuation has a risk margin or a risk adjustment.</summary>
    public static Artifact<RunOffOfRisk> RunOffOfRisk(string valuation, string basis) =>
        new($"run-off-of-risk/{Uri.EscapeDataString(valuation)}/{basis}");

    /// <summary>It has one number.</summary>
    public static Artifact<double[]> BestEstimate(string valuation, string basis) =>
        new($"best-estimate/{Uri.EscapeDataString(valuation)}/{basis}");

    public static Artifact<ChangeFacts> ChangeFacts(string change) => new($"change-facts/{change}");

    public static Artifact<Movements> Movements(string change) => new($"change-movements/{change}");

    public static Artifact<LaterTerms> LaterTerms(string change) => new($"change-terms/{change}");

    public static Artifact<EarlierMembers> EarlierMembers(string change) => new($"change-earlier/{change}");

    public static Artifact<LaterMembers> LaterMembers(string change) => new($"change-later/{change}");

    public static Artifact<ScenarioSet> Scenarios(string economy) => new($"scenarios/{economy}");

    public static Artifact<double[]> ScenarioRows(string economy, int part) => new($"scenarios-{part}/{economy}");

    public static Artifact<DrivenIndex> DrivenIndex(string funding) => new($"driven-index/{funding}");

    /// <summary>Absent unless a funding names the hedge.</summary>
    public static Artifact<HedgeTerms> HedgeTerms(string hedge) => new($"hedge-terms/{hedge}");

    public static Artifact<PreparedFunding> Funding(string name) => new($"funding/{name}");

    public static Artifact<FundingBatch> FundingBatch(string stepId) => new($"batch/{stepId}");

    public static Artifact<YearlyPayments> YearlyPayments(string export) => new($"yearly-payments/{export}");

    public static Artifact<ExportedPart> ExportedPart(string stepId) => new($"batch/{stepId}");

    /// <summary>The unisex level and trend.</summary>
    public static Artifact<CalibrationResult> Calibration(string name) => new($"calibration/{name}");

    /// <summary>What the validation pack values: a reduced fund, or else a life expectancy.</summary>
    public static Artifact<Measure> ValidatedMeasure { get; } = new("validation/measure");

    /// <summary>The pack with only its comparison of bases.</summary>
    public static Artifact<ValidationResult> OpenedValidation { get; } = new("validation/opened");

    public static Artifact<ChoiceEffect[]> ChoiceEffects { get; } = new("validation/choices");

    public static Artifact<Replay> Replay(int yearsBack) => new($"validation/replay-{yearsBack}");

    public static Artifact<BenchmarkBatch> BenchmarkBatch(string stepId) => new($"batch/{stepId}");

    public static Artifact<Batch> Batch(string stepId, int part) =>
        new($"batch/{stepId}{(part == 0 ? "" : $"/{part}")}");
}
