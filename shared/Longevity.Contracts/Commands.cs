namespace Longevity.Contracts;

/// <summary>Asks one service to do one step of a run. It carries ids only; the data is in the store.</summary>
public abstract record StepCommand
{
    public string RunId { get; init; } = "";

    /// <summary>The same for the same study. Its first part names the stage, as in simulate/lc/3.</summary>
    public string StepId { get; init; } = "";

    /// <summary>The steps that were done before this one was released.</summary>
    public IReadOnlyList<string> Needs { get; init; } = [];

    /// <summary>The stage of the steps that shards do.</summary>
    public const string Simulate = "simulate";

    public string Stage => StageOf(StepId);

    public static string StageOf(string stepId) => stepId.IndexOf('/') is >= 0 and var end ? stepId[..end] : stepId;
}

public sealed record IngestStudy : StepCommand;

/// <param name="Origin">For a backtest, the last year to fit instead of the basis's own.</param>
public sealed record FitBasis(string Basis, int? Origin = null) : StepCommand;

/// <summary>Central values of everything measured on a basis, and the measures for its paths.</summary>
public sealed record ValueMeasures(string Basis) : StepCommand;

public sealed record CompareExperience(string Experience) : StepCommand;

/// <summary>Finds each stress's change to the rates.</summary>
public sealed record ResolveStresses : StepCommand;

public sealed record ApplyStresses(string Basis) : StepCommand;

/// <summary>One batch of a basis's paths.</summary>
/// <param name="Stress">One of the stresses whose own paths these are; null for the run-off.</param>
public sealed record SimulateBatch(string Basis, string? Stress, int FirstPath, int Paths) : StepCommand;

/// <summary>The quantiles of a basis's rates over time, for its charts.</summary>
public sealed record SimulateFans(string Basis, int Paths) : StepCommand;

/// <summary>Merges batches into distributions. Of the steps that it needs, those of the simulate stage are its batches.</summary>
public sealed record SummarisePaths(string Basis) : StepCommand;

/// <summary>One batch of paths, counted against the observed rates.</summary>
public sealed record SimulateBacktest(string Backtest, string Basis, int? Origin, int FirstPath, int Paths)
    : StepCommand;

/// <summary>
/// Scores a basis from each origin. Of the steps that it needs, those of the simulate stage are its batches.
/// </summary>
public sealed record ScoreBacktest(string Backtest, string Basis) : StepCommand;

/// <summary>Turns the batches that it needs into the capital of each stress that shares this one's paths.</summary>
public sealed record SummariseStress(string Basis, string Stress) : StepCommand;

/// <summary>One batch of next year's Danish benchmarks.</summary>
public sealed record SimulateBenchmarks(string Calibration, int FirstPath, int Paths) : StepCommand;

/// <summary>Finds the stress that matches the batches that it needs.</summary>
public sealed record CalibrateStress(string Calibration) : StepCommand;

/// <summary>The batches of a basis's ordinary paths, or of those of a stress that has its own.</summary>
public sealed record BatchSet(string Basis, string? Stress, IReadOnlyList<string> Batches);

/// <summary>Settles and measures the hedges of a valuation that have this as their own basis.</summary>
public sealed record AssessHedges(string Valuation, string Basis, IReadOnlyList<BatchSet> Paths) : StepCommand;

/// <summary>Finds what the opening assumptions expected of the earlier members, in an analysis of change.</summary>
public sealed record ValueEarlierMembers(string Change) : StepCommand;

/// <summary>Values the later members as one assumption after another changes.</summary>
public sealed record ValueLaterMembers(string Change) : StepCommand;

/// <summary>Gathers an analysis of change.</summary>
public sealed record ExplainChange(string Change) : StepCommand;

/// <summary>Reduces a fund and its hedge for the paths of one funding.</summary>
public sealed record PrepareFunding(string Funding) : StepCommand;

/// <summary>The fund's assets and liability on a batch of paths.</summary>
public sealed record SimulateFunding(string Funding, int FirstPath, int Paths) : StepCommand;

/// <summary>Joins the batches that it needs into distributions and a ranking of risks.</summary>
public sealed record SummariseFunding(string Funding) : StepCommand;

/// <summary>Reduces a fund to its payments by year, for an export of cash flows.</summary>
public sealed record PrepareExport(string Export) : StepCommand;

/// <summary>One part of an export.</summary>
public sealed record ExportPaths(string Export, int Part, int FirstPath, int Paths) : StepCommand;

/// <summary>Describes an export from the parts that it needs.</summary>
public sealed record SummariseExport(string Export) : StepCommand;

/// <summary>Sets the validated basis beside those that it is compared with, and prepares what the pack values.</summary>
public sealed record CompareBases : StepCommand;

/// <summary>The validated basis as it stood some years before the end of its data.</summary>
public sealed record ReplayYear(int YearsBack) : StepCommand;

/// <summary>The validated basis with each choice in its recipe changed in turn.</summary>
public sealed record ValueChoices(string Basis) : StepCommand;

/// <summary>Gathers the validation pack.</summary>
public sealed record SummariseValidation : StepCommand;

public sealed record WriteResults : StepCommand;
