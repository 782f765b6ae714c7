using Longevity.Actuarial;
using Longevity.Reports.Summary;
using Longevity.Studies.Bases;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Measures;
using Longevity.Studies.Results;

namespace Longevity.Reports.Report;

/// <summary>The study's measures of single lives, and each basis's period against its cohort life expectancy.</summary>
internal static class MeasuresSection
{
    public static Together Of(StudyResults results) =>
        Together.Of(
            Together.Of(MeasureKind.Of(results).Select(Measures)),
            Together.Introduced(
                new Remark(
                    "Period life expectancy holds one year's rates fixed. "
                        + "Cohort life expectancy follows the person into later years, "
                        + "and so counts the improvements still to come."
                ),
                new ChartRow(results.Bases.Select(basis => PeriodAgainstCohort(basis.Key, basis.Value)))
            )
        );

    private static Together Measures(MeasureKind kind) =>
        Together.Of(MeasureTables.Values(kind), new ChartRow(Grids(kind)), MeasureTables.ClosingAges(kind));

    // Series over the years share a chart when they are for the same sex and age. A grid of many ages has a chart of
    // its own, over the ages.
    private static IEnumerable<Chart> Grids(MeasureKind kind)
    {
        const int MostAges = 4;
        var grids = (
            from entry in kind.Entries
            where entry.Value.Grid is not null
            select (Name: entry.Key, entry.Value.Sex, entry.Value.Grid)
        ).ToList();
        var y = new Axis(kind.Unit, kind.IsRate ? ".2~%" : null, kind.IsRate ? ".3%" : ".3f");
        var series = grids.Where(one => one.Grid.Count <= MostAges && one.Grid.Values.First().Count > 1).ToList();
        var lives = series.SelectMany(
            one => one.Grid,
            (one, age) => (one.Name, one.Sex, Age: age.Key, ByYear: age.Value)
        );
        foreach (var alike in lives.GroupBy(one => (one.Sex, one.Age)))
        {
            yield return new Chart($"{kind.Name} at {alike.Key.Age}, {alike.Key.Sex}", Axis.Year, y).Each(
                alike,
                (chart, one, colour) => Series(chart, one.Name, one.ByYear, colour)
            );
        }
        foreach (var (name, _, grid) in grids.Except(series))
        {
            var years = grid.Values.SelectMany(byYear => byYear.Keys).Distinct().Order().ToList();
            var chart = new Chart($"{name}: by age", Axis.Age, y);
            foreach (var (colour, year) in new[] { years[0], years[years.Count / 2], years[^1] }.Distinct().Index())
            {
                var byAge = grid.Where(age => age.Value.ContainsKey(year))
                    .DistinctBy(age => (int)age.Key)
                    .ToDictionary(age => (int)age.Key, age => age.Value[year]);
                Series(chart, $"{year}", byAge, colour);
            }

            yield return chart;
        }
    }

    private static void Series(Chart chart, string name, Dictionary<int, MeasureValue> values, int colour)
    {
        var span = new YearRange(values.Keys.Min(), values.Keys.Max());
        if (values.Values.First().Simulated is { Paths: > 0 } first && first.Levels() is [var low, .., var high])
        {
            chart.Band(
                $"{name}, {Figures.Level(low.Value)} to {Figures.Level(high.Value)}",
                Line(one => one.Simulated?.Quantiles[low.Text]),
                Line(one => one.Simulated?.Quantiles[high.Text]),
                colour,
                inLegend: true
            );
        }
        if (values.Count > 1)
        {
            chart.Line(
                name,
                values.Keys.Select(key => (double)key),
                values.Values.Select(one => (double?)one.Value),
                colour
            );
        }
        else
        {
            chart.Points(name, Line(one => one.Value), colour);
        }

        Curve Line(Func<MeasureValue, double?> part) =>
            Curve.Of(span, at => values.TryGetValue(at, out var one) ? part(one) : null);
    }

    private static Chart PeriodAgainstCohort(string basis, Dictionary<string, BasisResult> bySex) =>
        new Chart(
            $"{basis}: life expectancy at {bySex.Values.First().LifeExpectancyAge}, period against cohort",
            Axis.Year,
            new("Further years of life", Hover: ".2f")
        ).Each(bySex, (chart, sex, colour) =>
        {
            if (sex.Value.LifeExpectancy is { } tables && tables["cohort"].Central is { } cohort)
            {
                chart
                    .Fan($"{sex.Key}, period", tables["period"], colour)
                    .Line($"{sex.Key}, cohort", cohort, colour, dashed: true);
            }
        });
}
