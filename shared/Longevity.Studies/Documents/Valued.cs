using Longevity.Formats;
using Longevity.Studies.Measures;
using Longevity.Studies.Results;
using Longevity.Studies.Stresses;
using Longevity.Studies.Valuations;

namespace Longevity.Studies.Documents;

/// <summary>Something that a study values on a basis: a fund, a measure of one life, or a cell of that measure's grid.</summary>
/// <param name="Section">The study's section that has it.</param>
internal sealed record Valued(string Section, string Name, string Basis)
{
    private const string Funds = "valuations";

    public GridCell? Cell { get; init; }

    /// <summary>For a fund whose members' lifetimes are drawn, the same paths without them.</summary>
    public bool IsTrendOnly { get; init; }

    public bool IsFund => Section == Funds;

    public Subject Subject => Subject.AtPath(string.Join('.', Path));

    public ResultField<LiabilityResult> Liability => new(Path);

    public ResultField<MeasureResult> Measure => new(Path);

    public ResultField<MeasureValue> CellValue => new(Path);

    public ResultField<Simulated> Distribution => new([.. Path, IsTrendOnly ? "simulated_trend_only" : "simulated"]);

    public ResultField<double> CentralValue => new([.. Path, IsFund ? "best_estimate" : "value"]);

    public ResultField<RiskMarginResult> RiskMargin => new(Path);

    public ResultField<double> RiskMarginConfidence => new([.. Path, "risk_margin_confidence"]);

    public ResultField<RiskAdjustmentResult> RiskAdjustment => new([.. Path, "risk_adjustment"]);

    private string[] Path =>
        IsFund ? [Section, Name, "bases", Basis]
        : Cell is { } cell ? [Section, Name, "grid", $"{cell.Age:0.####}", $"{cell.Year}"]
        : [Section, Name];

    public static Valued Fund(string valuation, string basis) => new(Funds, valuation, basis);

    public ResultField<StressedLiability> LiabilityUnder(string stress) => new([.. Path, "stresses", stress]);

    public ResultField<double> ChangeUnder(string stress) =>
        new([.. Path, "stresses", stress, IsFund ? "capital" : "change"]);

    public ResultField<StressedValue> ValueUnder(string stress) => new([.. Path, "stresses", stress]);
}

internal sealed record GridCell(double Age, int Year);
