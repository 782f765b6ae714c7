using Longevity.Studies.Bases;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Funding;
using Longevity.Studies.Hedges;
using Longevity.Studies.Measures;
using Longevity.Studies.Results;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Summary;

/// <summary>One result under a label that is the same in every run that has it.</summary>
internal sealed record KeyFigure(string Subject, string Basis, string Figure, Cell Value, Func<double?, Cell> Show)
{
    public bool? Implausible { get; init; }

    public string MarkedBasis => Figures.Marked(Basis, Implausible);
}

/// <summary>A study's main results as one list, for the workbook's summary and for comparing runs.</summary>
internal static class KeyFigures
{
    public static IEnumerable<KeyFigure> Of(StudyResults results) =>
        [
            .. from valuation in results.Valuations
            from basis in valuation.Value.Bases
            from figure in Liability(basis.Value)
            select Figure(SubjectOf(valuation.Key), basis.Key, figure, Cell.Money) with
            {
                Implausible = basis.Value.Implausible,
            },
            .. results.Hedges.SelectMany(hedge => Hedge($"Hedge {hedge.Key}", hedge.Value)),
            .. (results.Funding ?? []).SelectMany(funding => Funding($"Funding {funding.Key}", funding.Value)),
            .. from kind in MeasureKind.Of(results)
            from entry in kind.Entries
            from figure in Measure(entry.Value)
            select Figure($"{kind.Name}: {entry.Key}", entry.Value.Basis, figure, kind.Show) with
            {
                Implausible = entry.Value.Implausible,
            },
            .. from calibration in results.Calibrations
            from sex in calibration.Value
            from figure in new (string, double?)[]
            {
                ($"Level, {sex.Key}", sex.Value.Level),
                ($"Trend, {sex.Key}", sex.Value.Trend),
            }
            select Figure($"Calibration {calibration.Key}", "", figure, value => Cell.Percent(value, 2)),
            .. from basis in results.Bases
            from sex in basis.Value
            let fit = sex.Value as ProjectedResult
            where fit is not null
            from figure in new (string, double?)[]
            {
                ("Deviance", fit.Deviance),
                ("Drift", fit.Drift[0]),
                ("Volatility", fit.Volatility[0]),
            }
            select Figure($"Fit, {sex.Key}", basis.Key, figure, Cell.Significant),
        ];

    public static string SubjectOf(string valuation) => $"Valuation {valuation}";

    private static KeyFigure Figure(
        string subject,
        string basis,
        (string Name, double? Value) figure,
        Func<double?, Cell> show
    ) => new(subject, basis, figure.Name, show(figure.Value), show);

    private static IEnumerable<(string, double?)> Liability(LiabilityResult liability) =>
        [
            ("Best estimate", liability.BestEstimate),
            .. Range(liability.Simulated),
            .. (liability.Stresses ?? []).Select(stress =>
                ($"Capital: {PlainNames.Stress(liability, stress.Key)}", (double?)stress.Value.Capital)
            ),
            .. liability.RiskMargin is null ? [] : new[] { ("Risk margin", liability.RiskMargin) },
            .. liability.RiskAdjustment is { } adjustment
                ? new[] { ("IFRS 17 risk adjustment", (double?)adjustment.Amount) }
                : [],
        ];

    private static KeyFigure[] Hedge(string subject, HedgeResult hedge) =>
        [
            Figure(subject, hedge.Basis, ("Cost", hedge.Cost), Cell.Money),
            Figure(subject, hedge.Basis, ("Variance removed", hedge.Effectiveness), value => Cell.Percent(value)),
            Figure(subject, hedge.Basis, ("Risk margin saved", hedge.RiskMargin.Fall), Cell.Money),
        ];

    private static KeyFigure[] Funding(string subject, FundingResult funding) =>
        [
            Figure(
                subject,
                funding.Basis,
                ($"One year's risk at {Figures.Level(funding.Level)}", funding.Risks.Total),
                Cell.Money
            ),
            .. funding
                .Years.TakeLast(1)
                .Select(year =>
                    Figure(
                        subject,
                        funding.Basis,
                        ($"Chance of full funding in year {year.Key}", year.Value.ProbabilityFunded),
                        value => Cell.Percent(value)
                    )
                ),
        ];

    private static IEnumerable<(string, double?)> Measure(MeasureResult measure) =>
        [
            ("Central", measure.Value),
            .. Range(measure.Simulated),
            .. (measure.Stresses ?? []).Select(stress => ($"Under {stress.Key}", (double?)stress.Value.Value)),
        ];

    private static IEnumerable<(string, double?)> Range(Simulated? simulated) =>
        simulated is { Paths: > 0 }
            ? new[] { simulated.Levels()[0], simulated.Levels()[^1] }
                .Distinct()
                .Select(level => ($"{Figures.Level(level.Value)} point", (double?)simulated.Quantiles[level.Text]))
            : [];
}
