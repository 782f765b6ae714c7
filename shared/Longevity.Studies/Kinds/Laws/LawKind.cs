using Longevity.Studies.Bases;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Results;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.Laws;

/// <summary>Heligman and Pollard's law, with a trend for each parameter.</summary>
internal sealed class LawKind : BasisKind<LawResult>
{
    // The parameters that span orders of magnitude.
    private const string OnLogScale = "ABDEG";

    public override IReadOnlyDictionary<string, Func<Section, BasisSpec>> Models { get; } =
        new Dictionary<string, Func<Section, BasisSpec>> { ["heligman-pollard"] = LawBasisSpec.Read };

    protected override IEnumerable<Exhibit> ShowFit(string name, Dictionary<string, LawResult> bySex) =>
        [
            new ChartRow(
                bySex.Values.First().Trends.Keys.Select(parameter => Parameter(parameter, bySex)),
                AreSmall: true
            ),
            Trends(name, bySex),
        ];

    private static Chart Parameter(string parameter, Dictionary<string, LawResult> bySex)
    {
        var axis = new Axis(parameter, ".3~g", Scale: OnLogScale.Contains(parameter) ? "log" : "linear");
        return new Chart($"Parameter {parameter}", Axis.Year, axis).Each(bySex, (chart, sex, colour) =>
            chart.Fan(sex.Key, History(sex.Value), colour)
        );

        Fan History(LawResult fit) =>
            new()
            {
                Observed = Curve.Of(fit.YearRange, year =>
                    fit.Years.GetValueOrDefault(year) is { AtBound: [] } found ? found.Parameters[parameter] : null
                ),
                Central = fit.Trends[parameter].Projection,
            };
    }

    /// <summary>Gaille's tables 1 and 2.</summary>
    private static FigureTable Trends(string basis, Dictionary<string, LawResult> bySex) =>
        FigureTable.Of(
            $"{basis}: the curves considered for each parameter",
            ["Sex", "Parameter", "Curve", "Used", "BIC", "a", "b", "c", "Largest p-value"],
            from sex in bySex
            from trend in sex.Value.Trends
            from curve in trend.Value.Candidates
            let coefficients = curve.Value.Coefficients
            where curve.Value.Bic is not null || curve.Key == trend.Value.Form
            select (Cell[])
                [
                    sex.Key,
                    trend.Key,
                    curve.Key,
                    curve.Key == trend.Value.Form ? "yes" : "",
                    Cell.Fixed(curve.Value.Bic, 1),
                    .. Enumerable
                        .Range(0, 3)
                        .Select(i => Cell.Significant(coefficients.ElementAtOrDefault(i)?.Estimate)),
                    Cell.PValue(coefficients.Max(one => one.PValue)),
                ]
        );
}
