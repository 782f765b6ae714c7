using Longevity.Actuarial.TwoPopulations;
using Longevity.Studies.Bases;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.TwoPopulations;

/// <summary>A small population beside a larger reference.</summary>
internal sealed class CoherentKind : BasisKind<CoherentResult>
{
    public override IReadOnlyDictionary<string, Func<Section, BasisSpec>> Models { get; } =
        new Dictionary<string, Func<Section, BasisSpec>>
        {
            ["two-population"] = section =>
                CoherentBasisSpec.Read(section, "two-population", CoherentModel.WanBertschi),
            ["li-lee"] = section => CoherentBasisSpec.Read(section, "li-lee", CoherentModel.LiLee),
        };

    public override string TitleOf(string model) => model == "li-lee" ? "Li-Lee model" : "Two-population model";

    protected override IEnumerable<Exhibit> ShowFit(string name, Dictionary<string, CoherentResult> bySex)
    {
        var count = bySex.Values.First().Reference?.Drift.Count;
        var effects = count == 1 ? "period effect is" : $"{count} period effects and the cohort effect are";
        return
        [
            new Remark(
                $"The first {effects} the reference population's. Any others are the factors of the spread "
                    + "between the two."
            ),
            Spread(name, bySex),
            .. BasisCharts.OfProjection(name, bySex),
        ];
    }

    protected override IEnumerable<Chart> ShowRates(string name, Dictionary<string, CoherentResult> bySex) =>
        bySex.Select(sex =>
            BasisCharts.Rates($"{name}, {sex.Key}: the reference population", sex.Value.Reference?.Rates ?? [])
        );

    /// <summary>Wan and Bertschi's table 4.2, with the fit by number of factors.</summary>
    private static FigureTable Spread(string basis, Dictionary<string, CoherentResult> bySex) =>
        FigureTable.Of(
            $"{basis}: the spread from the reference",
            ["Sex", "Factors", "Used", "Singular value", "Cumulative share", "Deviance", "BIC"],
            from sex in bySex
            from fit in sex.Value.FitByFactors
            let has = fit.Factors > 0 && fit.Factors <= sex.Value.SingularValues.Count
            select (Cell[])
                [
                    sex.Key,
                    Cell.Fixed(fit.Factors, 0),
                    fit.Factors == sex.Value.Factors ? "yes" : "",
                    Cell.Significant(has ? sex.Value.SingularValues[fit.Factors - 1] : null),
                    Cell.Percent(has ? sex.Value.SingularShares[fit.Factors - 1] : null),
                    Cell.Fixed(fit.Deviance, 1),
                    Cell.Fixed(fit.Bic, 0),
                ]
        );
}
