using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Studies.Backtests;
using Longevity.Studies.Bases;
using Longevity.Studies.Changes;
using Longevity.Studies.Experiences;
using Longevity.Studies.Exports;
using Longevity.Studies.Funding;
using Longevity.Studies.Hedges;
using Longevity.Studies.Results;
using Longevity.Studies.Stresses;
using Longevity.Studies.Validations;
using Longevity.Studies.Valuations;

namespace Longevity.Studies.Documents;

/// <summary>A place in <see cref="StudyResults"/>, with the type that it holds.</summary>
internal readonly record struct ResultField<T>(params IReadOnlyList<string> Path)
{
    public override string ToString() => string.Join('/', Path);
}

/// <summary>The fields that steps write. Those of a fund or a measure on a basis come from <see cref="Valued"/>.</summary>
internal static class ResultFields
{
    public static ResultField<IReadOnlyList<InputHash>> Inputs => new("inputs");

    public static ResultField<IReadOnlyList<FileReading>> Readings => new("readings");

    public static ResultField<Dictionary<string, PopulationSummary>> Populations => new("populations");

    public static ResultField<ValidationResult> Validation => new("validation");

    public static ResultField<Dictionary<string, BasisResult>> Basis(string name) => new("bases", name);

    public static ResultField<BasisResult> Basis(string name, Sex sex) => new("bases", name, sex.Name());

    public static ResultField<Fan> Rates(string basis, Sex sex, int age) =>
        new("bases", basis, sex.Name(), "rates", $"{age}");

    public static ResultField<Fan> ReferenceRates(string basis, Sex sex, int age) =>
        new("bases", basis, sex.Name(), "reference", "rates", $"{age}");

    public static ResultField<Fan> PeriodExpectancy(string basis, Sex sex) =>
        new("bases", basis, sex.Name(), "life_expectancy", "period");

    public static ResultField<Fan> Effect(string basis, Sex sex, string effect) =>
        new("bases", basis, sex.Name(), "effects", effect);

    public static ResultField<ValuationResult> Valuation(string name) => new("valuations", name);

    public static ResultField<Dictionary<string, PricedDefault>> Defaults(string valuation) =>
        new("valuations", valuation, "defaults");

    public static ResultField<ExperienceResult> Experience(string name, Sex sex) =>
        new("experiences", name, sex.Name());

    public static ResultField<BacktestResult> Backtest(string name) => new("backtests", name);

    public static ResultField<BacktestScores> Scores(string backtest, string basis, Sex sex) =>
        new("backtests", backtest, "bases", basis, sex.Name());

    public static ResultField<JudgedIntervals> Intervals(string backtest, string basis) =>
        new("backtests", backtest, "intervals", basis);

    /// <param name="sex">Null for the unisex stress.</param>
    public static ResultField<CalibrationResult> Calibration(string name, Sex? sex) =>
        new("calibrations", name, sex?.Name() ?? "unisex");

    public static ResultField<DanishStressResult> DanishStress(string name) => new("stresses", name);

    public static ResultField<HedgeResult> Hedge(string name) => new("hedges", name);

    public static ResultField<ChangeResult> Change(string name) => new("changes", name);

    public static ResultField<FundingResult> Funding(string name) => new("funding", name);

    public static ResultField<ExportResult> Export(string name) => new("exports", name);
}
