using Longevity.Studies.Bases;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.Averages;

/// <summary>A weighted mean of other bases.</summary>
internal sealed class AverageKind : BasisKind<AverageResult>
{
    public override IReadOnlyDictionary<string, Func<Section, BasisSpec>> Models { get; } =
        new Dictionary<string, Func<Section, BasisSpec>> { ["average"] = AverageSpec.Read };

    public override string TitleOf(string model) => "Average";

    protected override IEnumerable<Exhibit> ShowFit(string name, Dictionary<string, AverageResult> bySex) =>
        [
            FigureTable.Of(
                $"{name}: its parts",
                ["Basis", "Weight", "Error in backtests", "Note"],
                bySex
                    .Values.First()
                    .Parts.Select(part =>
                        (Cell[])
                            [
                                part.Key,
                                Cell.Percent(part.Value.Weight),
                                Cell.Percent(part.Value.BacktestError),
                                part.Value.Note ?? "",
                            ]
                    )
            ),
        ];
}

internal sealed record AverageResult : BasisResult
{
    public Dictionary<string, PartWeight> Parts { get; init; } = [];
}

/// <param name="BacktestError">The root mean squared error in log m, where backtests chose the weights.</param>
/// <param name="Note">Why it has no weight.</param>
internal sealed record PartWeight(double Weight, double? BacktestError = null, string? Note = null);
