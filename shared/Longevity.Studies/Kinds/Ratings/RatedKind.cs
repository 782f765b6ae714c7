using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.Ratings;

/// <summary>A fund's own mortality, as rating factors on another basis.</summary>
internal sealed class RatedKind : BasisKind<RatedResult>
{
    public override IReadOnlyDictionary<string, Func<Section, BasisSpec>> Models { get; } =
        new Dictionary<string, Func<Section, BasisSpec>> { [RatedSpec.Word] = RatedSpec.Read };

    public override string TitleOf(string model) => "The fund's own experience";

    protected override IEnumerable<Exhibit> ShowFit(string name, Dictionary<string, RatedResult> bySex)
    {
        var fit = bySex.Values.First();
        yield return new Remark(Explain(fit));
        yield return Factors(name, bySex);
        yield return new ChartRow(bySex.Select(sex => EffectsChart($"{name}, {sex.Key}", sex.Value)));
        yield return Tests([(name, fit)]);
    }

    protected override IEnumerable<KindSummary> Summarise(
        IReadOnlyList<(string Basis, string Sex, RatedResult Result)> all
    )
    {
        foreach (var basis in all.GroupBy(one => one.Basis))
        {
            var factors = Factors(basis.Key, basis.ToDictionary(one => one.Sex, one => one.Result));
            yield return new(factors, $"Factors {basis.Key}", IsHeadline: true) { IsAmongFits = true };
        }

        var tests = Tests(all.DistinctBy(one => one.Basis).Select(one => (one.Basis, one.Result)));
        yield return new(tests, "Tests of factors", IsHeadline: true) { IsAmongFits = true };
    }

    private static string Explain(RatedResult fit)
    {
        var baselines = fit.Baselines.Select(factor => $"{factor.Key} {factor.Value}").ToList();
        string?[] sentences =
        [
            $"A life's force of mortality is that of {fit.Basis}, times the multiplier of each row that the "
                + "life is in.",
            baselines.Count == 0
                ? null
                : $"Each factor is measured against its first value: {Wording.List(baselines)}. "
                    + "This basis's charts and exported table are for such a life, and a valuation gives each "
                    + "member their own values.",
            fit.Fade is { } fade
                ? $"Every effect falls to nothing from age {fade.First} to {fade.Last}."
                : "The effects hold at all ages, also outside those fitted.",
            fit.Effects is { } effects
                ? $"Years are of life expectancy at {effects.Age} in {effects.Year}, with future improvements."
                : null,
            $"The range of the liability {(fit.DrawsEstimates ? "includes" : "leaves out")} the error in these "
                + "estimates.",
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string Label(FactorCoefficient term) =>
        term.Factor is null ? term.Lives : $"{term.Factor}: {term.Lives}";

    private static Cell Multiplier(double? effect) => Cell.Percent(effect is { } log ? Math.Exp(log) : null);

    private static FigureTable Factors(string name, Dictionary<string, RatedResult> bySex) =>
        FigureTable.Of(
            $"{name}: rating factors on {bySex.Values.First().Basis}",
            ["Lives", "Multiplier", "95% from", "95% to", .. bySex.Keys.Select(sex => $"Years added, {sex}")],
            from term in bySex.Values.First().Coefficients
            let margin = 1.96 * term.Value.StandardError
            let shown = term.Value.IsWithheld is true ? (double?)null : term.Value.Estimate
            select (Cell[])
                [
                    shown is null ? $"{Label(term.Value)} (too few deaths to show)" : Label(term.Value),
                    Multiplier(shown),
                    Multiplier(shown - margin),
                    Multiplier(shown + margin),
                    .. bySex.Values.Select(sex =>
                        Cell.Fixed(shown is null ? null : sex.Effects?.Terms.GetValueOrDefault(term.Key)?.Value, 2)
                    ),
                ]
        );

    private static Chart EffectsChart(string subject, RatedResult fit) =>
        new Chart(
            $"{subject}: years of life added at {fit.Effects?.Age}",
            new("Years", Hover: ".2f"),
            new("", Scale: "category")
        ).Ranges(
            "Estimate, with its 95% interval",
            [
                .. (fit.Effects?.Terms ?? [])
                    .Where(term => fit.Coefficients[term.Key].IsWithheld is not true)
                    .Select(term =>
                        (
                            Label(fit.Coefficients[term.Key]),
                            term.Value.Value,
                            (double?)term.Value.Lower,
                            (double?)term.Value.Upper
                        )
                    ),
            ]
        );

    private static FigureTable Tests(IEnumerable<(string Basis, RatedResult Fit)> fits) =>
        FigureTable.Of(
            "Does each factor matter, given the others?",
            ["Basis", "Factor", "Likelihood ratio", "Degrees of freedom", "p-value", "At 5%"],
            from one in fits
            from test in one.Fit.Tests
            select (Cell[])
                [
                    one.Basis,
                    test.Key,
                    Cell.Fixed(test.Value.Statistic, 2),
                    Cell.Whole(test.Value.DegreesOfFreedom),
                    Cell.PValue(test.Value.PValue),
                    test.Value.PValue < 0.05 ? "yes" : "not shown",
                ]
        );
}
