using Longevity.Studies.Exhibits;
using Longevity.Studies.Results;

namespace Longevity.Studies.Bases;

/// <summary>Exhibits that several kinds of basis share.</summary>
internal static class BasisCharts
{
    public static Chart Rates(string title, Dictionary<int, Fan> rates) =>
        new Chart(title, Axis.Year, Axis.Probability).Each(rates, (chart, age, colour) =>
            chart.Fan($"Age {age.Key}", age.Value, colour)
        );

    /// <summary>A stochastic model's effects, their processes, and its fitted rates against the observed.</summary>
    public static IEnumerable<Exhibit> OfProjection<T>(string name, Dictionary<string, T> bySex)
        where T : ProjectedResult
    {
        var any = bySex.Values.First();
        var byAge = any
            .AgeEffects.Where(effect => effect.Value.Values.Distinct().Count() > 1)
            .Select(effect => AgeEffect(effect.Key));
        yield return new ChartRow([.. byAge, .. any.Effects.Keys.Select(TimeEffect)], AreSmall: true);
        yield return TimeSeries(name, bySex);
        yield return new ChartRow(bySex.Select(sex => FittedAndObserved($"{name}, {sex.Key}", sex.Value)));

        Chart AgeEffect(string effect) =>
            new Chart(Title(effect), Axis.Age, new(effect)).Each(bySex, (chart, sex, colour) =>
                chart.Line(sex.Key, sex.Value.AgeEffects.GetValueOrDefault(effect) ?? new(0, []), colour)
            );

        Chart TimeEffect(string effect) =>
            new Chart(
                Title(effect),
                effect == "g" ? Axis.Year with { Title = "Year of birth" } : Axis.Year,
                new(effect)
            ).Each(bySex, (chart, sex, colour) => chart.Fan(sex.Key, sex.Value.Effects[effect], colour));
    }

    /// <summary>None for a basis with no excess term.</summary>
    public static IEnumerable<Exhibit> OfExcess(Dictionary<string, BasisResult> bySex)
    {
        var terms = bySex
            .Where(sex => sex.Value.Excess is not null)
            .ToDictionary(sex => sex.Key, sex => sex.Value.Excess!);
        if (terms.Count == 0)
            yield break;
        var index = new Chart(
            $"Excess mortality, observed in {terms.Values.First().Years}",
            Axis.Year,
            new("Excess in log m", Hover: ".3f")
        );
        var profile = new Chart("Its multiple by age", Axis.Age, new("Multiple", Hover: ".2f"));
        yield return new ChartRow(
            [
                index.Each(terms, (chart, sex, colour) => chart.Line(sex.Key, sex.Value.Index, colour)),
                profile.Each(terms, (chart, sex, colour) => chart.Line(sex.Key, sex.Value.Profile, colour)),
            ],
            AreSmall: true
        );
    }

    private static Chart FittedAndObserved(string subject, ProjectedResult fit)
    {
        var chart = new Chart(
            $"{subject}: fitted and observed rates, with a 95% sampling band",
            Axis.Year,
            Axis.Probability with
            {
                Title = "Deaths per person-year",
            }
        );
        foreach (var (colour, (age, rates)) in fit.Fit.Index())
        {
            chart.Band($"Age {age}, 95%", rates.Lower, rates.Upper, colour);
            chart.Line($"Age {age}", rates.Fitted, colour);
            chart.Points($"Age {age}, observed", rates.Observed, colour, inLegend: false);
        }

        return chart;
    }

    private static FigureTable TimeSeries<T>(string basis, Dictionary<string, T> bySex)
        where T : ProjectedResult =>
        FigureTable.Of(
            $"{basis}: how the effects are projected",
            [
                "Sex",
                "Effect",
                "Process",
                "Volatility",
                "Coefficient",
                "Estimate",
                "Std. error",
                "95% from",
                "95% to",
                "p-value",
            ],
            from sex in bySex
            from effect in sex.Value.TimeSeries
            from one in effect.Value.Coefficients.Index()
            let isFirst = one.Index == 0
            select (Cell[])
                [
                    isFirst ? sex.Key : "",
                    isFirst ? effect.Key : "",
                    isFirst ? effect.Value.Model : "",
                    Cell.Significant(isFirst ? effect.Value.Volatility : null),
                    one.Item.Name,
                    Cell.Significant(one.Item.Estimate),
                    Cell.Significant(one.Item.StandardError),
                    Cell.Significant(one.Item.Lower),
                    Cell.Significant(one.Item.Upper),
                    Cell.PValue(one.Item.PValue),
                ]
        );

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
