using Longevity.Actuarial;
using Longevity.Actuarial.Populations;
using Longevity.Formats;
using Longevity.Formats.Records;
using Longevity.Studies.Backtests;
using Longevity.Studies.Bases;
using Longevity.Studies.Changes;
using Longevity.Studies.Experiences;
using Longevity.Studies.Exports;
using Longevity.Studies.Funding;
using Longevity.Studies.Hedges;
using Longevity.Studies.Measures;
using Longevity.Studies.Stresses;
using Longevity.Studies.Validations;
using Longevity.Studies.Valuations;

namespace Longevity.Studies.Documents;

/// <summary>The contents of results.json. docs/reference/results.md describes each field.</summary>
internal sealed record StudyResults
{
    public const int CurrentFormat = 1;

    public int FormatVersion { get; init; }

    public string EngineVersion { get; init; } = "";

    public string Name { get; init; } = "";

    public string? Currency { get; init; }

    public long Seed { get; init; }

    public IReadOnlyList<InputHash> Inputs { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The warnings and assumptions as data, one for each cause. Absent in results before version 0.3.</summary>
    public IReadOnlyList<Diagnostic>? Diagnostics { get; init; }

    /// <summary>What was read from the files of tables, curves and counts.</summary>
    public IReadOnlyList<FileReading>? Readings { get; init; }

    public Dictionary<string, PopulationSummary> Populations { get; init; } = [];

    /// <summary>By name, then by sex.</summary>
    public Dictionary<string, Dictionary<string, BasisResult>> Bases { get; init; } = [];

    public IReadOnlyList<ModelComparison> ModelComparisons { get; init; } = [];

    public Dictionary<string, BacktestResult> Backtests { get; init; } = [];

    public Dictionary<string, MeasureResult> Annuities { get; init; } = [];

    public Dictionary<string, MeasureResult> LifeExpectancies { get; init; } = [];

    public Dictionary<string, MeasureResult> ConversionRates { get; init; } = [];

    /// <summary>By name, then by sex.</summary>
    public Dictionary<string, Dictionary<string, ExperienceResult>> Experiences { get; init; } = [];

    /// <summary>By name, then by sex or "unisex".</summary>
    public Dictionary<string, Dictionary<string, CalibrationResult>> Calibrations { get; init; } = [];

    /// <summary>The Danish stresses that were applied.</summary>
    public Dictionary<string, DanishStressResult> Stresses { get; init; } = [];

    public Dictionary<string, ValuationResult> Valuations { get; init; } = [];

    public Dictionary<string, HedgeResult> Hedges { get; init; } = [];

    /// <summary>Absent if the study has none.</summary>
    public Dictionary<string, ChangeResult>? Changes { get; init; }

    /// <summary>Absent if the study has none.</summary>
    public Dictionary<string, ExportResult>? Exports { get; init; }

    /// <summary>Absent if the study has none.</summary>
    public Dictionary<string, FundingResult>? Funding { get; init; }

    public ValidationResult? Validation { get; init; }

    /// <summary>The assumptions that no population, member file or hedge lists as its own, and no table of defaults has.</summary>
    public IEnumerable<Diagnostic> OtherAssumptions()
    {
        List<string> listed =
        [
            .. Populations.Values.SelectMany(one => one.Records?.Assumptions ?? []),
            .. Valuations.Values.SelectMany(one => one.Members.Assumptions ?? []),
            .. Hedges.Values.SelectMany(one => one.Assumptions),
        ];
        return (Diagnostics ?? []).Where(one =>
            one.Severity == Severity.Assumption && one.Code != PricedDefault.Code && !listed.Exists(one.Text.Contains)
        );
    }

    /// <summary>Every assumption but the priced defaults, each after the name of its entry.</summary>
    public IEnumerable<string> AssumptionLines()
    {
        IEnumerable<(string? Name, string Text)> all =
        [
            .. Populations.SelectMany(one => one.Value.Records?.Assumptions ?? [], (one, text) => (one.Key, text)),
            .. Valuations.SelectMany(one => one.Value.Members.Assumptions ?? [], (one, text) => (one.Key, text)),
            .. Hedges.SelectMany(one => one.Value.Assumptions, (one, text) => (one.Key, text)),
            .. OtherAssumptions().Select(one => (one.Subject.Name, one.Text)),
        ];
        return all.Select(one => one.Name is null ? one.Text : $"{one.Name}: {one.Text}").Distinct();
    }

    /// <summary>The result files that name people, each with what it holds.</summary>
    public IEnumerable<(string Path, string Title)> MemberFiles() =>
        from file in Valuations
            .Select(one => (Path: one.Value.MemberResults, Title: $"Each member of {one.Key}"))
            .Concat(
                (Changes ?? []).Select(one => (Path: one.Value.MemberResults, Title: $"People to check in {one.Key}"))
            )
        where file.Path is not null
        select (file.Path, file.Title);

    /// <summary>Each setting as given, or its default.</summary>
    public Dictionary<string, string> Settings { get; init; } = [];
}

internal sealed record InputHash(string Name, string Sha256);

internal sealed record PopulationSummary(
    IReadOnlyList<string> Sexes,
    AgeRange Ages,
    YearRange Years,
    double Deaths,
    double Exposure,
    int MissingCells
)
{
    /// <summary>As the study gives it, or else as its files do.</summary>
    public string? Name { get; init; }

    /// <summary>The last age, if it stands for that age and over.</summary>
    public int? OpenAge { get; init; }

    /// <summary>Present if it was counted from individual records.</summary>
    public RecordSummary? Records { get; init; }

    public static PopulationSummary Of(Population population, RecordSummary? records = null)
    {
        var data = population.DefaultSexes.Select(population.Of).ToList();
        return new(
            [.. population.BySex.Keys.Select(sex => sex.Name())],
            population.Ages,
            population.Years,
            data.Sum(one => one.Deaths.Values.Where(double.IsFinite).Sum()),
            data.Sum(one => one.Exposure.Values.Where(double.IsFinite).Sum()),
            data.Sum(one =>
                one.Deaths.Values.Zip(one.Exposure.Values).Count(cell => double.IsNaN(cell.First + cell.Second))
            )
        )
        {
            OpenAge = population.OpenAge,
            Records = records,
        };
    }
}
