using Longevity.Reporting.Summary;
using Longevity.Reporting.Web;

namespace Longevity.Reporting.Report;

/// <summary>Each model's parameters, its processes, and its fitted rates against the observed.</summary>
internal static class FitsSection
{
    public static Html Of(StudyResults results) =>
        Html.Join([
            Parts.Table(ResultTables.Fits(results)),
            Parts.Table(ModelTables.Goodness(results)),
            .. results.ModelComparisons.Select(comparison => Parts.Table(ModelTables.Comparison(comparison))),
            results.Bases.Values.Any(bySex => bySex.Values.Any(fit => fit.Bic is not null))
                ? Parts.Note(
                    "Deviance measures the distance from the data, "
                        + "and dispersion is near 1 when chance alone explains it. "
                        + "AIC and BIC weigh the fit against the number of parameters: lower is better, "
                        + "but only among fits to the same cells with the same likelihood. "
                        + "Drift and volatility are the mean and the standard deviation of the first period "
                        + "effect's yearly change."
                )
                : Html.None,
            .. results.Bases.Select(basis =>
                Parts.Introduced(
                    Parts.Heading($"{basis.Key} ({basis.Value.Values.First().Model})"),
                    Basis(basis.Key, basis.Value)
                )
            ),
        ]);

    private static IEnumerable<Html> Basis(string name, Dictionary<string, BasisResult> bySex)
    {
        var any = bySex.Values.First();
        var byAge = (any.AgeEffects ?? [])
            .Where(effect => effect.Value.Values.Distinct().Count() > 1)
            .Select(effect =>
                new Chart(Title(effect.Key), Axis.Age, new(effect.Key)).Each(bySex, (chart, sex, colour) =>
                    chart.Line(sex.Key, sex.Value.AgeEffects?.GetValueOrDefault(effect.Key) ?? new(0, []), colour)
                )
            );
        var overTime = (any.Effects ?? []).Keys.Select(effect =>
            new Chart(
                Title(effect),
                effect == "g" ? Axis.Year with { Title = "Year of birth" } : Axis.Year,
                new(effect)
            ).Each(bySex, (chart, sex, colour) => chart.Fan(sex.Key, sex.Value.Effects?[effect] ?? new(), colour))
        );
        if (any.Reference?.Drift?.Count is { } own)
        {
            yield return Parts.Note(
                "The first "
                    + $"{(own == 1 ? "period effect is" : $"{own} period effects and the cohort effect are")} the "
                    + "reference population's. Any others are the factors of the spread between the two."
            );
        }
        yield return Parts.Table(ModelTables.Spread(name, bySex));
        yield return Parts.Charts(
            Benchmark("level", Axis.Probability with { Title = "Force of mortality" }, bySex, fit => fit.Level),
            Benchmark("trend", new("Yearly improvement", ".1%", ".2%"), bySex, fit => fit.Trend)
        );
        yield return Parts.SmallCharts(byAge.Concat(overTime));
        yield return Parts.Table(ModelTables.TimeSeries(name, bySex));
        yield return Parts.SmallCharts(
            (any.Trends ?? []).Keys.Select(parameter =>
                new Chart(
                    $"Parameter {parameter}",
                    Axis.Year,
                    new(parameter, ".3~g", Scale: "ABDEG".Contains(parameter) ? "log" : "linear")
                ).Each(bySex, (chart, sex, colour) => chart.Fan(sex.Key, LawParameter(sex.Value, parameter), colour))
            )
        );
        yield return Parts.Table(ModelTables.Trends(name, bySex));
        yield return Parts.Charts(
            bySex.Select(sex =>
                new Chart(
                    $"{name}, {sex.Key}: fitted and observed rates, with 95% for chance",
                    Axis.Year,
                    Axis.Probability with
                    {
                        Title = "Deaths per person-year",
                    }
                ).Each(sex.Value.Fit ?? [], (chart, age, colour) =>
                    chart
                        .Band($"Age {age.Key}, 95%", age.Value.Lower, age.Value.Upper, colour)
                        .Line($"Age {age.Key}", age.Value.Fitted, colour)
                        .Points($"Age {age.Key}, observed", age.Value.Observed, colour, inLegend: false)
                )
            )
        );
    }

    private static Chart Benchmark(
        string title,
        Axis y,
        Dictionary<string, BasisResult> bySex,
        Func<BasisResult, Dictionary<int, double>?> byAge
    ) =>
        new Chart($"The benchmark's {title}", Axis.Age, y).Each(bySex, (chart, sex, colour) =>
            _ = byAge(sex.Value) is { } values ? chart.Line(sex.Key, Curve.Of(0, values.Values), colour) : chart
        );

    private static Fan LawParameter(BasisResult fit, string parameter) =>
        new()
        {
            Observed = Curve.Of(fit.YearRange ?? default, year =>
                fit.Years?.GetValueOrDefault(year) is { AtBound: [] } found ? found.Parameters[parameter] : null
            ),
            Central = fit.Trends?[parameter].Projection,
        };

    private static string Title(string effect) =>
        effect switch
        {
            "a" => "Level by age",
            "b0" => "Loading of the cohort effect",
            "g" => "Cohort effect, fitted and projected",
            ['b', .. var number] => $"Loading of period effect {number}",
            _ => $"Period effect {effect[1..]}, fitted and projected",
        };
}
